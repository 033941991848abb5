#include "lum-catalog.h"
#include "lum-cli.h"
#include "lum-player.h"
#include "output/lum-serial.h"
#include "store/lum-store.h"

#include <string.h>

#define POLL_PERIOD (LUM_SECOND / 100)

enum
{
  END_DARK,
  END_HOLD
};

typedef struct
{
  int frames, end;
  gboolean drop;
} Play;

static const LumChoice ends[] = { { "dark", N_ ("Dark") }, { "hold", N_ ("Hold") }, { NULL } };

static const LumParam params[] = {
  { .key = "frames",
    .type = LUM_PARAM_INT,
    .flags = LUM_PARAM_AUTO,
    .offset = offsetof (Play, frames),
    .label = N_ ("Frames"),
    .help = N_ ("Stops after this many; automatically, repeats the show until interrupted"),
    .min = 1,
    .max = 2000000000,
    .initial = "auto" },
  { .key = "end",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (Play, end),
    .label = N_ ("End"),
    .help = N_ ("Sends a black frame last, or leaves the last picture on"),
    .choices = ends,
    .initial = "dark" },
  { .key = "drop",
    .type = LUM_PARAM_BOOL,
    .offset = offsetof (Play, drop),
    .label = N_ ("Drop Frames"),
    .help =
        N_ ("Keeps time on a slow link; without it, the show slows down and every frame is sent"),
    .initial = "true" },
  { NULL },
};

static const LumSection section = { N_ ("Play"), params, sizeof (Play) };

const LumKind lum_command_play = { .role = LUM_ROLE_COMMAND,
                                   .id = "play",
                                   .label = N_ ("Play"),
                                   .help = N_ ("Sends the show to live outputs"),
                                   .sections = { &section } };

typedef struct
{
  const LumKind *kind;
  LumSettings *settings;
  LumLink *link;
} Output;

static void
output_clear (gpointer data)
{
  lum_settings_free (((Output *) data)->settings);
}

static gboolean
is_url (const char *word)
{
  return word[strcspn (word, ":=")] != '=';
}

static gboolean
add_url (GArray *outputs, const char *url, GError **error)
{
  Output output = { 0 };
  g_auto (GStrv) assignments = lum_output_parse_url (lum_catalog, url, &output.kind, error);

  if (assignments == NULL
      || (output.settings =
              lum_settings_parse (output.kind, (const char *const *) assignments, error))
             == NULL)
    return FALSE;
  g_array_append_val (outputs, output);
  return TRUE;
}

static LumSettings *
read_words (const char *const *words, GArray *outputs, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (; *words != NULL; words++)
    if (!is_url (*words))
      g_strv_builder_add (builder, *words);
    else if (!add_url (outputs, *words, error))
      return NULL;

  g_auto (GStrv) assignments = g_strv_builder_end (builder);
  return lum_settings_parse (&lum_command_play, (const char *const *) assignments, error);
}

static gboolean
add_own_outputs (GArray *outputs, const LumDocument *document, GError **error)
{
  g_autoptr (GPtrArray) items = lum_document_list (document, LUM_ROLE_OUTPUT);

  for (guint i = 0; i < items->len; i++)
    {
      const LumItem *item = items->pdata[i];
      if (item->kind != NULL)
        g_array_append_vals (outputs, &(Output){ item->kind, lum_settings_copy (item->settings) },
                             1);
    }
  return outputs->len > 0
         || lum_fail (error, LUM_ERROR_DESIGN,
                      _ ("The project has no outputs. Add one, or name one like "
                         "adalight:/dev/ttyUSB0?baud=1000000."));
}

/* The worst state among the links. */
static LumLinkState
check_links (const GArray *outputs, GError **error)
{
  LumLinkState worst = LUM_LINK_READY;

  for (guint i = 0; i < outputs->len && worst != LUM_LINK_FAILED; i++)
    {
      LumLinkState state =
          lum_link_get_status (g_array_index (outputs, Output, i).link, error).state;
      if (state != LUM_LINK_READY)
        worst = state;
    }
  return worst;
}

static void
watch_for_problems (const LumFrame *frame, gpointer problems)
{
  if (frame->problem != NULL)
    g_async_queue_push (problems, g_strdup (frame->problem));
}

/* Being interrupted is how an endless show is meant to stop, so that is no failure. */
static gboolean
run (const LumDocument *document, const GArray *outputs, const Play *play, LumTask *task,
     GError **error)
{
  g_autoptr (GAsyncQueue) problems = g_async_queue_new_full (g_free);
  g_autoptr (LumPlayer) player = lum_player_new (watch_for_problems, problems);
  gboolean has_started = FALSE;

  for (guint i = 0; i < outputs->len; i++)
    lum_player_attach (player, g_array_index (outputs, Output, i).link);

  while (lum_task_check (task, NULL))
    {
      gboolean is_over = has_started && !lum_player_is_playing (player);
      g_autofree char *problem = g_async_queue_timeout_pop (problems, is_over ? 0 : POLL_PERIOD);
      if (problem != NULL)
        return lum_fail (error, LUM_ERROR_INPUT, "%s", problem);

      LumLinkState state = check_links (outputs, error);
      if (state == LUM_LINK_FAILED || is_over)
        return state != LUM_LINK_FAILED;
      if (state == LUM_LINK_READY && !has_started)
        {
          lum_player_play (player, &(LumPlayOptions){ play->frames, !play->drop });
          lum_player_set_document (player, document);
          has_started = TRUE;
        }
    }
  return TRUE;
}

gboolean
lum_cli_play (const LumCall *call, GError **error)
{
  g_autoptr (GArray) outputs = g_array_new (FALSE, FALSE, sizeof (Output));

  g_array_set_clear_func (outputs, output_clear);
  g_autoptr (LumSettings) options = read_words (call->words + 1, outputs, error);
  g_autoptr (LumDocument) document =
      options != NULL ? lum_store_load (call->words[0], lum_catalog, error) : NULL;
  if (document == NULL || !lum_document_need_pixels (document, error)
      || (outputs->len == 0 && !add_own_outputs (outputs, document, error)))
    return FALSE;
  lum_document_note_unknown (document, call->task);

  for (guint i = 0; i < outputs->len; i++)
    {
      Output *output = &g_array_index (outputs, Output, i);
      output->link = lum_link_new ((const LumOutputKind *) output->kind, output->settings);
    }

  const Play *play = lum_settings_section (options, &section);
  gboolean played = run (document, outputs, play, call->task, error);
  for (guint i = 0; i < outputs->len; i++)
    {
      Output *output = &g_array_index (outputs, Output, i);
      LumLinkStatus status;

      played &=
          lum_link_close (output->link, play->end == END_DARK, &status, played ? error : NULL);
      if (status.sent > 0)
        lum_cli_say (
            _ ("%s: %s frames sent, %s dropped; %s fps achieved, and the baud rate allows %s."),
            lum_settings_get (output->settings, "port"), LUM_NUMBER (status.sent, 0),
            LUM_NUMBER (status.dropped, 0), LUM_NUMBER (status.fps, 1),
            LUM_NUMBER (status.possible_fps, 1));
    }
  return played;
}

gboolean
lum_cli_ports (const LumCall *call, GError **error)
{
  g_autoptr (GArray) ports = lum_serial_list ();

  for (guint i = 0; i < ports->len; i++)
    lum_cli_print ("%s\t%s", g_array_index (ports, LumPortInfo, i).path,
                   g_array_index (ports, LumPortInfo, i).description);
  if (ports->len == 0)
    lum_cli_say ("%s", _ ("No serial ports were found. Plug the controller in."));
  return TRUE;
}

#include "lum-rehearsal.h"
#include "show/lum-schedule.h"

struct _LumRehearsal
{
  LumPlayer *player;
  LumMicros clock_offset;
  LumDocument *document;
  guint playlist; /* its id, or 0 */
  double brightness;
};

LumRehearsal *
lum_rehearsal_new (LumPlayer *player, LumMicros clock_offset)
{
  return g_memdup2 (&(LumRehearsal){ player, clock_offset }, sizeof (LumRehearsal));
}

void
lum_rehearsal_free (LumRehearsal *rehearsal)
{
  g_clear_pointer (&rehearsal->document, lum_document_unref);
  g_free (rehearsal);
}

static GDateTime *
find_time (const LumRehearsal *rehearsal)
{
  return g_date_time_new_from_unix_local ((g_get_real_time () + rehearsal->clock_offset)
                                          / LUM_SECOND);
}

gboolean
lum_rehearsal_follow (LumRehearsal *rehearsal, const LumDocument *document, GError **error)
{
  g_autoptr (GDateTime) time = find_time (rehearsal);
  LumAgenda agenda = lum_schedule_at (document, time);
  guint playlist = agenda.playlist != NULL ? agenda.playlist->id : 0;
  gboolean restarts = rehearsal->document == NULL || playlist != rehearsal->playlist;

  /* Dark on the screen too. */
  if (agenda.is_dark)
    agenda.brightness = 0;
  if (!restarts && document == rehearsal->document && agenda.brightness == rehearsal->brightness)
    return TRUE;

  g_clear_pointer (&rehearsal->document, lum_document_unref);
  rehearsal->document = lum_document_ref (document);
  rehearsal->playlist = playlist;
  rehearsal->brightness = agenda.brightness;

  g_autoptr (GPtrArray) turns = lum_agenda_compile (document, agenda, error);
  if (turns != NULL)
    lum_player_set_playlist (rehearsal->player, turns, restarts);
  return turns != NULL;
}

char *
lum_rehearsal_describe_at (const LumDocument *document, GDateTime *time)
{
  LumAgenda agenda = lum_schedule_at (document, time);
  g_autofree char *when = g_date_time_format (time, "%a %H:%M");

  if (agenda.is_dark)
    return g_strdup_printf (_ ("%s: dark"), when);
  return g_strdup_printf (_ ("%s: %s, at %.0f %%"), when,
                          agenda.playlist != NULL ? agenda.playlist->name : _ ("the whole show"),
                          100 * agenda.brightness);
}

char *
lum_rehearsal_describe (const LumRehearsal *rehearsal)
{
  g_autoptr (GDateTime) time = find_time (rehearsal);
  return lum_rehearsal_describe_at (rehearsal->document, time);
}

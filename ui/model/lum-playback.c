#include "lum-playback.h"
#include "lum-links.h"
#include "lum-mailbox.h"
#include "lum-work.h"

#define POLL_PERIOD_MS 250

typedef struct
{
  LumItem *item; /* the settings that @link was opened with */
  LumLink *link; /* NULL while it is closing, or closed */
  gboolean is_wanted, is_closing;
  char *failure;
} Connection;

struct _LumPlayback
{
  GObject parent_instance;
  LumSession *session;
  LumPlayer *player;
  LumMailbox *mailbox;
  LumDocument *document; /* the last one given to the player */
  LumFrame *frame;
  GHashTable *connections; /* by output id */
  guint poll_source;
  LumMicros loop_from, loop_to;
  gboolean is_cleared;
};

G_DEFINE_FINAL_TYPE (LumPlayback, lum_playback, G_TYPE_OBJECT)

enum
{
  FRAME,
  STATE_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

typedef struct
{
  LumLink *link;
  guint output;
} Closing;

static void reconcile (LumPlayback *self);

static void
connection_free (gpointer data)
{
  Connection *connection = data;

  g_clear_pointer (&connection->item, lum_item_unref);
  g_free (connection->failure);
  g_free (connection);
}

static Connection *
find_connection (LumPlayback *self, guint output)
{
  return g_hash_table_lookup (self->connections, GUINT_TO_POINTER (output));
}

static gboolean
close_link (gpointer data, LumTask *task, GError **error)
{
  return lum_link_close (((Closing *) data)->link, TRUE, NULL, error);
}

static void
link_closed (gpointer owner, gpointer data, LumTask *task, const GError *error)
{
  find_connection (owner, ((Closing *) data)->output)->is_closing = FALSE;
  reconcile (owner);
}

static void
start_closing (LumPlayback *self, Connection *connection)
{
  Closing closing = { g_steal_pointer (&connection->link), connection->item->id };

  lum_player_detach (self->player, closing.link);
  connection->is_closing = TRUE;
  lum_task_unref (
      lum_work_start (self, close_link, link_closed, g_memdup2 (&closing, sizeof closing), g_free));
}

static void
reconcile_one (LumPlayback *self, guint output, Connection *connection)
{
  const LumItem *item =
      self->session != NULL
          ? lum_document_find_id (lum_session_get_document (self->session), output)
          : NULL;
  g_autoptr (GError) error = NULL;

  if (connection->link != NULL
      && lum_link_get_status (connection->link, &error).state == LUM_LINK_FAILED)
    {
      connection->failure = g_strdup (error->message);
      if (self->session != NULL)
        lum_session_tell (self->session, error->message, TRUE);
    }
  if (item == NULL || item->kind == NULL || error != NULL)
    connection->is_wanted = FALSE;

  if (connection->link != NULL
      && (!connection->is_wanted
          || lum_settings_differ (item->settings, connection->item->settings, NULL)))
    start_closing (self, connection);
  else if (connection->link == NULL && connection->is_wanted && !connection->is_closing)
    {
      g_clear_pointer (&connection->item, lum_item_unref);
      connection->item = lum_item_ref (item);
      connection->link = lum_link_new ((const LumOutputKind *) item->kind, item->settings);
      self->is_cleared = FALSE;
      lum_player_attach (self->player, connection->link);
    }
}

static gboolean
poll_links (gpointer data)
{
  LUM_PLAYBACK (data)->poll_source = 0;
  reconcile (data);
  return G_SOURCE_REMOVE;
}

/* Makes the links match what is wanted and what the document says. */
static void
reconcile (LumPlayback *self)
{
  GHashTableIter iter;
  gpointer output, connection;

  g_hash_table_iter_init (&iter, self->connections);
  while (g_hash_table_iter_next (&iter, &output, &connection))
    reconcile_one (self, GPOINTER_TO_UINT (output), connection);
  if (self->poll_source == 0 && lum_playback_count_connected (self) > 0)
    self->poll_source = g_timeout_add (POLL_PERIOD_MS, poll_links, self);
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

static LumRate
rate_of (LumPlayback *self)
{
  return ((const LumShowSettings *) lum_document_section (self->document, &lum_section_show))->fps;
}

gint64
lum_playback_frame_at (LumPlayback *self, LumMicros time)
{
  return llround ((double) time / LUM_SECOND * lum_rate_to_double (rate_of (self)));
}

LumMicros
lum_playback_time_of (LumPlayback *self, gint64 frame)
{
  return lum_micros_of_frame (frame, rate_of (self));
}

LumMicros
lum_playback_get_time (LumPlayback *self)
{
  return self->frame != NULL ? lum_playback_time_of (self, self->frame->index) : 0;
}

LumMicros
lum_playback_get_length (LumPlayback *self)
{
  return self->frame != NULL ? lum_playback_time_of (self, self->frame->n_frames)
                             : LUM_DEFAULT_SHOW_LENGTH;
}

void
lum_playback_show_time (LumPlayback *self, LumMicros time)
{
  lum_playback_set_playing (self, FALSE);
  lum_playback_seek (self, lum_playback_frame_at (self, time));
}

void
lum_playback_set_loop (LumPlayback *self, LumMicros from, LumMicros to)
{
  self->loop_from = from;
  self->loop_to = to;
  lum_player_set_loop (self->player, lum_playback_frame_at (self, from),
                       lum_playback_frame_at (self, to));
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

gboolean
lum_playback_get_loop (LumPlayback *self, LumMicros *from, LumMicros *to)
{
  *from = self->loop_from;
  *to = self->loop_to;
  return *to > *from;
}

static void
follow_document (LumPlayback *self)
{
  const LumDocument *document = lum_session_get_document (self->session);

  if (document == self->document)
    return;
  g_clear_pointer (&self->document, lum_document_unref);
  self->document = lum_document_ref (document);
  self->is_cleared = FALSE;
  /* Links first: those of a project that was just closed must get no frame of the next. */
  reconcile (self);
  lum_player_set_document (self->player, document);
  lum_playback_set_loop (self, self->loop_from, self->loop_to);
}

static void
start_afresh (LumPlayback *self)
{
  lum_playback_set_loop (self, 0, 0);
  lum_playback_seek (self, 0);
  lum_playback_set_playing (self, lum_session_get_document (self->session)->layout->pixels->n > 0);
}

static void
post_frame (const LumFrame *frame, gpointer mailbox)
{
  lum_mailbox_post (mailbox, lum_frame_ref (frame));
}

static void
receive_frame (gpointer value, gpointer data)
{
  LumPlayback *self = data;
  g_autoptr (LumFrame) previous = self->frame;

  self->frame = value;
  if (self->frame->document == self->document && self->loop_to > lum_playback_get_length (self))
    lum_playback_set_loop (self, MIN (self->loop_from, lum_playback_get_length (self)),
                           lum_playback_get_length (self));
  if (self->frame->problem != NULL && lum_find_missing_link (self->frame->document) == NULL
      && (previous == NULL || g_strcmp0 (previous->problem, self->frame->problem) != 0
          || previous->document != self->frame->document))
    lum_session_tell (self->session, self->frame->problem, TRUE);
  g_signal_emit (self, signals[FRAME], 0);
}

/* Closing links hold the object, so this may run before they end and again after. */
static void
lum_playback_dispose (GObject *object)
{
  LumPlayback *self = LUM_PLAYBACK (object);

  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  g_clear_object (&self->session);
  reconcile (self);
  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_clear_pointer (&self->player, lum_player_free);
  g_clear_pointer (&self->mailbox, lum_mailbox_free);
  G_OBJECT_CLASS (lum_playback_parent_class)->dispose (object);
}

static void
lum_playback_finalize (GObject *object)
{
  LumPlayback *self = LUM_PLAYBACK (object);

  g_clear_pointer (&self->frame, lum_frame_unref);
  g_clear_pointer (&self->document, lum_document_unref);
  g_hash_table_unref (self->connections);
  G_OBJECT_CLASS (lum_playback_parent_class)->finalize (object);
}

static void
lum_playback_class_init (LumPlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = lum_playback_dispose;
  G_OBJECT_CLASS (klass)->finalize = lum_playback_finalize;
  signals[FRAME] = g_signal_new ("frame", LUM_TYPE_PLAYBACK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  signals[STATE_CHANGED] = g_signal_new ("state-changed", LUM_TYPE_PLAYBACK, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
lum_playback_init (LumPlayback *self)
{
  self->connections = g_hash_table_new_full (NULL, NULL, NULL, connection_free);
  self->mailbox = lum_mailbox_new (receive_frame, self, (GDestroyNotify) lum_frame_unref);
  self->player = lum_player_new (post_frame, self->mailbox);
}

LumPlayback *
lum_playback_new (LumSession *session)
{
  LumPlayback *self = g_object_new (LUM_TYPE_PLAYBACK, NULL);

  self->session = g_object_ref (session);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (follow_document), self);
  g_signal_connect_swapped (session, "opened", G_CALLBACK (start_afresh), self);
  follow_document (self);
  return self;
}

const LumFrame *
lum_playback_get_frame (LumPlayback *self)
{
  return self->frame;
}

gboolean
lum_playback_is_playing (LumPlayback *self)
{
  return self->player != NULL && lum_player_is_playing (self->player);
}

void
lum_playback_set_playing (LumPlayback *self, gboolean playing)
{
  if (playing == lum_playback_is_playing (self))
    return;
  if (playing)
    lum_player_play (self->player, NULL);
  else
    lum_player_pause (self->player);
  self->is_cleared = FALSE;
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

void
lum_playback_seek (LumPlayback *self, gint64 frame)
{
  self->is_cleared = FALSE;
  lum_player_seek (self->player, frame);
}

static void
want (LumPlayback *self, guint output, gboolean is_wanted)
{
  if (find_connection (self, output) == NULL)
    g_hash_table_insert (self->connections, GUINT_TO_POINTER (output), g_new0 (Connection, 1));
  find_connection (self, output)->is_wanted = is_wanted;
  g_clear_pointer (&find_connection (self, output)->failure, g_free);
  lum_session_tell (self->session, NULL, FALSE);
  reconcile (self);
}

void
lum_playback_connect (LumPlayback *self, guint output)
{
  want (self, output, TRUE);
}

void
lum_playback_disconnect (LumPlayback *self, guint output)
{
  want (self, output, FALSE);
}

gboolean
lum_playback_is_connected (LumPlayback *self, guint output)
{
  const Connection *connection = find_connection (self, output);
  return connection != NULL && connection->is_wanted;
}

guint
lum_playback_count_connected (LumPlayback *self)
{
  g_autoptr (GList) connections = g_hash_table_get_values (self->connections);
  guint n = 0;

  for (const GList *link = connections; link != NULL; link = link->next)
    n += ((const Connection *) link->data)->is_wanted;
  return n;
}

void
lum_playback_clear (LumPlayback *self)
{
  lum_player_clear (self->player);
  self->is_cleared = TRUE;
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

char *
lum_playback_describe (LumPlayback *self, guint output, gboolean *has_failed)
{
  const Connection *connection = find_connection (self, output);

  *has_failed = connection != NULL && connection->failure != NULL;
  if (connection == NULL || !connection->is_wanted)
    return g_strdup (*has_failed ? connection->failure : _ ("Not connected"));

  LumLinkStatus status = connection->link != NULL ? lum_link_get_status (connection->link, NULL)
                                                  : (LumLinkStatus){ LUM_LINK_OPENING };
  if (status.state != LUM_LINK_READY)
    return g_strdup (_ ("Connecting…"));
  if (self->is_cleared)
    return g_strdup (_ ("Cleared. Play to light the sign again."));
  if (!lum_playback_is_playing (self))
    return g_strdup (_ ("Holding the paused frame"));
  return g_strdup_printf (_ ("Sending %.1f fps; the baud rate allows %.1f"), status.fps,
                          status.possible_fps);
}

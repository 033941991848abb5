#include "lum-link.h"
#include "lum-serial.h"

/* A link that keeps up may still get frames in a burst, when the player catches up. */
#define MAX_WAITING 32
#define RESEND_PERIOD LUM_SECOND
#define RATE_WINDOW (2 * LUM_SECOND)

struct _LumLink
{
  const LumOutputKind *kind;
  LumSettings *settings;
  GThread *thread;

  GMutex lock; /* guards all below */
  GCond changed;
  GQueue waiting; /* GBytes */
  gsize frame_size;
  LumMicros period;
  gboolean is_closing;
  LumLinkStatus status;
  GError *failure;
  GArray *send_times; /* gint64, within RATE_WINDOW of the last */
};

static void
drop_all_but (LumLink *link, guint kept)
{
  while (link->waiting.length > kept)
    {
      g_bytes_unref (g_queue_pop_head (&link->waiting));
      link->status.dropped++;
    }
}

/* Returns the next frame, or NULL to send the last again or, when closing, to stop. */
static GBytes *
wait_for_frame (LumLink *link, gboolean was_slow, gboolean can_resend)
{
  gint64 resend_at = g_get_monotonic_time () + RESEND_PERIOD;

  while (link->waiting.length == 0 && !link->is_closing)
    if (!can_resend)
      g_cond_wait (&link->changed, &link->lock);
    else if (!g_cond_wait_until (&link->changed, &link->lock, resend_at))
      return NULL;
  if (was_slow)
    drop_all_but (link, 1);
  return g_queue_pop_head (&link->waiting);
}

static void
count_sent (LumLink *link, gsize packet_size)
{
  const LumSerialSettings *serial = lum_settings_section (link->settings, &lum_section_serial);
  gint64 now = g_get_monotonic_time ();

  link->status.sent++;
  link->status.possible_fps = serial->baud / (10.0 * (double) packet_size);
  g_array_append_val (link->send_times, now);
  while (link->send_times->len > 2
         && now - g_array_index (link->send_times, gint64, 0) > RATE_WINDOW)
    g_array_remove_index (link->send_times, 0);
}

/* Holds the lock, except while sending. */
static void
send_until_closed (LumLink *link, LumSerial *serial, GError **error)
{
  g_autoptr (GByteArray) packet = g_byte_array_new ();
  gboolean was_slow = FALSE, sent = TRUE;

  while (sent)
    {
      g_autoptr (GBytes) drive = wait_for_frame (link, was_slow, packet->len > 0);
      if (drive == NULL && link->is_closing)
        return;

      gint64 start = g_get_monotonic_time ();
      g_mutex_unlock (&link->lock);
      if (drive != NULL)
        sent = link->kind->frame (g_bytes_get_data (drive, NULL), g_bytes_get_size (drive),
                                  g_byte_array_set_size (packet, 0), error);
      sent = sent && lum_serial_send (serial, packet->data, packet->len, error);
      g_mutex_lock (&link->lock);

      was_slow = g_get_monotonic_time () - start > link->period;
      if (sent && drive != NULL)
        count_sent (link, packet->len);
    }
}

static gpointer
run (gpointer data)
{
  LumLink *link = data;
  const LumSerialSettings *settings = lum_settings_section (link->settings, &lum_section_serial);
  GError *error = NULL;
  g_autoptr (LumSerial) serial = lum_serial_open (settings->port, settings->baud, &error);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&link->lock);

  if (serial != NULL)
    {
      gint64 ready_at =
          g_get_monotonic_time () + (lum_serial_is_hardware (serial) ? settings->wait : 0);

      while (!link->is_closing && g_cond_wait_until (&link->changed, &link->lock, ready_at))
        ;
      drop_all_but (link, 1);
      link->status = (LumLinkStatus){ .state = LUM_LINK_READY };
      send_until_closed (link, serial, &error);
    }
  if (error != NULL)
    {
      link->failure = error;
      link->status.state = LUM_LINK_FAILED;
    }
  return NULL;
}

LumLink *
lum_link_new (const LumOutputKind *kind, const LumSettings *settings)
{
  LumLink *link = g_new0 (LumLink, 1);

  link->kind = kind;
  link->settings = lum_settings_copy (settings);
  link->send_times = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_mutex_init (&link->lock);
  g_cond_init (&link->changed);
  link->thread = g_thread_new ("link", run, link);
  return link;
}

static void
enqueue (LumLink *link, GBytes *taken)
{
  g_queue_push_tail (&link->waiting, taken);
  drop_all_but (link, MAX_WAITING);
  g_cond_signal (&link->changed);
}

static void
enqueue_black (LumLink *link)
{
  if (link->frame_size > 0)
    enqueue (link, g_bytes_new_take (g_malloc0 (link->frame_size), link->frame_size));
}

gboolean
lum_link_close (LumLink *link, gboolean end_dark, LumLinkStatus *status, GError **error)
{
  g_mutex_lock (&link->lock);
  if (end_dark)
    enqueue_black (link);
  link->is_closing = TRUE;
  g_cond_signal (&link->changed);
  g_mutex_unlock (&link->lock);
  g_thread_join (link->thread);

  LumLinkStatus last = lum_link_get_status (link, error);
  if (status != NULL)
    *status = last;
  g_queue_clear_full (&link->waiting, (GDestroyNotify) g_bytes_unref);
  g_array_unref (link->send_times);
  g_clear_error (&link->failure);
  lum_settings_free (link->settings);
  g_cond_clear (&link->changed);
  g_mutex_clear (&link->lock);
  g_free (link);
  return last.state != LUM_LINK_FAILED;
}

void
lum_link_submit (LumLink *link, GBytes *drive, LumMicros period)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&link->lock);

  link->period = period;
  if (g_bytes_get_size (drive) == 0)
    enqueue_black (link);
  else
    {
      link->frame_size = g_bytes_get_size (drive);
      enqueue (link, g_bytes_ref (drive));
    }
}

void
lum_link_clear (LumLink *link)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&link->lock);

  g_queue_clear_full (&link->waiting, (GDestroyNotify) g_bytes_unref);
  enqueue_black (link);
}

gboolean
lum_link_is_idle (LumLink *link)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&link->lock);
  return link->waiting.length == 0 || link->status.state == LUM_LINK_FAILED;
}

LumLinkStatus
lum_link_get_status (LumLink *link, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&link->lock);
  LumLinkStatus status = link->status;
  guint n = link->send_times->len;

  if (n > 1)
    {
      gint64 first = g_array_index (link->send_times, gint64, 0),
             last = g_array_index (link->send_times, gint64, n - 1);
      double usual = (double) MAX (last - first, 1) / (n - 1);

      if ((double) (g_get_monotonic_time () - last) < MAX (2 * usual, LUM_SECOND / 2.0))
        status.fps = LUM_SECOND / usual;
    }
  if (link->failure != NULL)
    g_propagate_error (error, g_error_copy (link->failure));
  return status;
}

/* How long the window keeps its user waiting: the longest turn of its main loop during each job,
 * with a large sign beside a small one. */
#include "lum-drive-window.h"

static gint64 longest_turn;
static GPollFunc usual_poll;

static int
time_turn (GPollFD *fds, guint n, int timeout)
{
  static gint64 woken;

  if (woken > 0)
    longest_turn = MAX (longest_turn, g_get_monotonic_time () - woken);

  int result = usual_poll (fds, n, timeout);
  woken = g_get_monotonic_time ();
  return result;
}

static void
report (const char *job)
{
  gint64 end = g_get_monotonic_time () + LUM_SECOND;

  LUM_DRIVE_UNTIL (g_get_monotonic_time () > end);
  if (job != NULL)
    g_print ("  %s %.0f", job, (double) longest_turn / 1000);
  longest_turn = 0;
}

static void
work_on (const char *pitch)
{
  LumWindow *window = lum_drive_open ();

  lum_drive_act (window, "add-clip::chase");
  lum_drive_act (window, "add-shape::ellipse");
  lum_drive_type (window, "width", "4000");
  report (NULL);
  lum_drive_type (window, "height", "2000");
  lum_drive_type (window, "pitch", pitch);
  g_print ("%8u pixels:", lum_drive_document (window)->layout->pixels->n);
  report ("placing");
  lum_playback_set_playing (lum_window_get_playback (window), TRUE);
  report ("playing");
  lum_drive_act (window, "zoom-in");
  report ("zooming");
  lum_drive_drag (window, (LumPoint){ 2000, 1000 }, (LumPoint){ 2500, 1200 });
  report ("dragging");
  lum_drive_act (window, "look::wiring");
  report ("wiring view");
  lum_drive_act (window, "tool::pixels");
  lum_drive_act (window, "select-all");
  report ("selecting all");
  lum_drive_act (window, "undo");
  report ("undoing");
  g_print ("\n");
  lum_drive_close (window);
}

int
main (int argc, char **argv)
{
  lum_drive_init (&argc, &argv);
  usual_poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, time_turn);
  g_print ("The window's longest pause, in ms:\n");
  work_on ("85");
  work_on ("8.5");
  return 0;
}

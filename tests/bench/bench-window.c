/* How the window feels: the time from picture to picture, the longest turn of its main loop during
 * each job, and what it does when paused. With a project, it only opens that, for bench.py to time.
 */
#include "canvas/lum-viewport.h"
#include "lum-robot.h"

#include <stdlib.h>
#include <time.h>

#define DRAG_STEPS 200

static gint64 longest_turn, n_turns;
static GPollFunc usual_poll;
static GArray *paints; /* gint64 times */
static gboolean counts_every_paint;

static int
time_turn (GPollFD *fds, guint n, int timeout)
{
  static gint64 woken;

  if (woken > 0)
    longest_turn = MAX (longest_turn, g_get_monotonic_time () - woken);

  int result = usual_poll (fds, n, timeout);
  woken = g_get_monotonic_time ();
  n_turns++;
  return result;
}

static void
note_paint (LumViewport *viewport)
{
  static GdkTexture *last;
  gint64 now = g_get_monotonic_time ();

  if (g_set_object (&last, lum_viewport_get_picture (viewport)) || counts_every_paint)
    g_array_append_val (paints, now);
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return (int) (*(const gint64 *) a - *(const gint64 *) b);
}

static void
report_paints (const char *job)
{
  gint64 *times = (gint64 *) paints->data;
  guint n = paints->len - 1;

  g_assert_cmpuint (paints->len, >, 1);
  for (guint i = 0; i < n; i++)
    times[i] = times[i + 1] - times[i];
  qsort (times, n, sizeof *times, compare_times);

  gint64 median = times[n / 2], high = times[n * 95 / 100];
  g_print ("  frames while %s: %.0f ms at the median, %.0f at the 95th percentile\n", job,
           (double) median / 1000, (double) high / 1000);
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
wait_for (guint seconds)
{
  gboolean is_over = FALSE;

  g_timeout_add_once (1000 * seconds, set_flag, &is_over);
  while (!is_over)
    g_main_context_iteration (NULL, TRUE);
}

static void
report_turn (const char *job)
{
  wait_for (1);
  if (job != NULL)
    g_print ("  longest pause while %s: %.0f ms\n", job, (double) longest_turn / 1000);
  longest_turn = 0;
}

static void
drag_about (LumWindow *window, LumViewport *viewport)
{
  LumAffine to_widget = lum_viewport_to_widget (viewport);
  LumPoint at =
      lum_robot_locate (viewport, lum_affine_apply (&to_widget, (LumPoint){ 2000, 1000 }));
  g_autoptr (GString) moves = g_string_new ("mousedown 1");

  for (int i = 0; i < DRAG_STEPS; i++)
    g_string_append_printf (moves, " mousemove %.0f %.0f sleep 0.008", at.x + 80 * sin (i / 10.0),
                            at.y + 80 * (1 - cos (i / 10.0)));
  lum_robot_input (window, "mousemove %.0f %.0f", at.x, at.y);
  g_array_set_size (paints, 0);
  counts_every_paint = TRUE;
  lum_robot_input (window, "%s", moves->str);
  counts_every_paint = FALSE;
  report_paints ("dragging");
  lum_robot_input (window, "mouseup 1");
}

static void
rest (LumWindow *window)
{
  lum_playback_set_playing (lum_window_get_playback (window), FALSE);
  wait_for (3);

  clock_t before = clock ();
  n_turns = 0;
  wait_for (3);
  g_print ("  3 s of pause: %.1f ms of processor time, %d turns of the main loop\n",
           1000.0 * (double) (clock () - before) / CLOCKS_PER_SEC, (int) n_turns);
}

static void
work_on (const char *pitch)
{
  LumWindow *window = lum_robot_open ();
  LumViewport *viewport = lum_robot_find (window, "LumViewport");

  g_signal_connect_object (gtk_widget_get_frame_clock (GTK_WIDGET (window)), "after-paint",
                           G_CALLBACK (note_paint), viewport, G_CONNECT_SWAPPED);
  lum_robot_act (window, "add-clip::plasma");
  lum_robot_act (window, "add-shape::ellipse");
  lum_robot_type (window, "width", "4000");
  report_turn (NULL);
  lum_robot_type (window, "height", "2000");
  lum_robot_type (window, "pitch", pitch);
  g_print ("The window with %u pixels of a 30 fps show:\n",
           lum_robot_document (window)->layout->pixels->n);
  report_turn ("placing");
  lum_robot_act (window, "look::lit");
  lum_playback_set_playing (lum_window_get_playback (window), TRUE);
  report_turn (NULL);
  g_array_set_size (paints, 0);
  wait_for (4);
  report_paints ("playing");
  report_turn ("playing");
  lum_robot_act (window, "zoom-in");
  report_turn ("zooming");
  drag_about (window, viewport);
  report_turn ("dragging");
  lum_robot_act (window, "look::wiring");
  report_turn ("showing the wiring");
  lum_robot_act (window, "tool::pixels");
  lum_robot_act (window, "select-all");
  report_turn ("selecting all");
  lum_robot_act (window, "undo");
  report_turn ("undoing");
  lum_robot_act (window, "look::lit");
  rest (window);
  lum_robot_close (window);
}

static void
show_first_picture (const char *path)
{
  LumWindow *window = lum_robot_open ();
  LumPlayback *playback = lum_window_get_playback (window);
  LumViewport *viewport = lum_robot_find (window, "LumViewport");

  lum_session_open (lum_window_get_session (window), path);
  LUM_ROBOT_UNTIL (lum_playback_get_frame (playback) != NULL
                   && lum_playback_get_frame (playback)->document->layout->pixels->n > 0);

  g_autoptr (GdkTexture) before = NULL;
  g_set_object (&before, lum_viewport_get_picture (viewport));
  LUM_ROBOT_UNTIL (lum_viewport_get_picture (viewport) != before);
  lum_robot_next_frame (window);
  _Exit (0);
}

int
main (int argc, char **argv)
{
  lum_robot_init (&argc, &argv);
  if (argc > 1)
    show_first_picture (argv[1]);
  paints = g_array_new (FALSE, FALSE, sizeof (gint64));
  usual_poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, time_turn);
  work_on ("26.9");
  work_on ("8.5");
  return 0;
}

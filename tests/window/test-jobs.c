/* The four tutorials, click by click. scripts/pictures takes their illustrations from here. */
#include "canvas/lum-easel.h"
#include "lum-examples.h"
#include "lum-installed.h"
#include "lum-user.h"
#include "show/lum-schedule.h"

#include <string.h>

static void
pick_installed (const char *name)
{
  g_autofree char *folder = lum_installed_dup_examples_folder ();
  g_autofree char *path = g_build_filename (folder, name, NULL);

  lum_user_pick_file (path);
}

static gboolean
file_has (const char *path, const char *text)
{
  g_autofree char *contents = NULL;
  gsize size = 0;

  return g_file_get_contents (path, &contents, &size, NULL)
         && memmem (contents, size, text, strlen (text)) != NULL;
}

static void
finish_export (const char *name, const char *expected)
{
  g_autofree char *path = lum_test_path (name);

  lum_user_click ("_Export…");
  lum_user_pick_file (path);
  lum_user_click ("_Done");
  g_assert_true (file_has (path, expected));
}

static void
test_a_logo_becomes_a_two_wire_sign (void)
{
  g_autofree char *video = lum_test_path ("cup.mp4");
  LumWindow *window = lum_user_launch ();

  lum_user_look ("welcome");
  lum_user_click ("New Sign");
  lum_user_choose ("device", "2-Wire");
  lum_user_type ("duration", "0.5");
  lum_user_click ("Import Artwork…");
  pick_installed ("cup.svg");
  lum_user_type ("width", "600");
  lum_user_type ("pitch", "25");
  lum_user_await ("600");
  lum_user_look ("logo-import");
  lum_user_click ("_Import");
  LUM_ROBOT_UNTIL (lum_robot_document (window)->layout->pixels->n > 200);
  lum_user_click ("Effects");
  lum_user_click ("Rainbow");
  lum_user_look ("logo-effect");

  lum_user_choose ("Export", "DXF Drawing");
  finish_export ("cup.dxf", "CIRCLE");
  lum_user_choose ("Export", "Proposal");
  lum_user_type ("customer", "The corner cafe");
  lum_user_look ("logo-proposal");
  finish_export ("offer.pdf", "%PDF");

  lum_user_choose ("Export", "Programming Video");
  lum_user_look ("logo-projector");
  lum_user_click ("Next");
  lum_user_look ("logo-alignment");
  lum_user_click ("Next");
  lum_user_click ("Export…");
  lum_user_pick_file (video);
  lum_user_await (_ ("Passed"));
  lum_user_look ("logo-verified");
  lum_user_click ("Done");
  g_assert_true (file_has (video, "avc1"));
  lum_robot_close (window);
}

typedef gboolean (*ColorTest) (int red, int green, int blue);

static gboolean
shows (gpointer easel, ColorTest test)
{
  GdkTexture *picture = lum_easel_get_picture (easel);
  if (picture == NULL)
    return FALSE;

  gsize width = gdk_texture_get_width (picture), n = width * gdk_texture_get_height (picture),
        n_found = 0;
  g_autofree guint32 *words = g_new (guint32, n);

  gdk_texture_download (picture, (guchar *) words, 4 * width);
  for (gsize i = 0; i < n; i++)
    n_found +=
        test ((int) (words[i] >> 16 & 255), (int) (words[i] >> 8 & 255), (int) (words[i] & 255));
  return n_found > n / 1000;
}

static gboolean
is_sunset (int red, int green, int blue)
{
  return red > 150 && red > green + 80 && red > blue + 40;
}

static gboolean
is_white (int red, int green, int blue)
{
  return MIN (red, MIN (green, blue)) > 170;
}

static void
test_a_photo_and_text_reach_a_matrix (void)
{
  LumWindow *window = lum_user_launch ();

  lum_user_click ("New Sign");
  lum_user_click ("Send a Picture to a Matrix…");
  pick_installed ("sunset.jpg");
  lum_user_type ("baud", "1250000");
  lum_user_click ("Send");
  lum_user_look ("matrix-picture");
  lum_robot_input (window, "mousemove 200 200 key Escape");
  g_assert_cmpuint (lum_robot_document (window)->layout->pixels->n, ==, 33 * 30);

  lum_user_choose ("Add Content", "Text");
  lum_user_type ("text", "Good evening");
  lum_user_type ("size", "30");
  lum_user_click ("Outputs");

  gpointer arrived = lum_robot_find (window, "arrived");
  LUM_ROBOT_UNTIL (shows (arrived, is_sunset) && shows (arrived, is_white));
  lum_user_look ("matrix-live");
  lum_robot_close (window);
}

static void
add_message (const char *name, const char *text)
{
  lum_user_choose ("Add Content", "Text");
  lum_user_type ("text", text);
  lum_user_type ("name", name);
}

static const char *
playing_at (LumWindow *window, int day, int hour)
{
  g_autoptr (GDateTime) time = g_date_time_new_local (2030, 1, day, hour, 0, 0);
  const LumItem *playlist = lum_schedule_at (lum_robot_document (window), time).playlist;

  return playlist != NULL ? lum_settings_get (playlist->settings, "play") : NULL;
}

static void
test_a_panel_shows_notices_on_a_schedule (void)
{
  const int monday = 7, sunday = 6;
  g_autofree char *path = lum_test_path ("lobby.lumi");
  LumWindow *window = lum_user_launch ();

  lum_user_click ("New Sign");
  lum_user_choose ("device", "HUB75");
  lum_user_click ("Add a Grid");
  add_message ("Shut", "Back at 8");
  add_message ("Greeting", "Welcome. It is {time}");
  lum_user_look ("notices-text");

  lum_user_choose ("Add to the Schedule", "Playlist");
  lum_user_type ("play", "Shut");
  lum_user_choose ("Add to the Schedule", "Playlist");
  lum_user_type ("play", "Greeting");
  lum_user_type ("days", "mon-fri");
  lum_user_type ("from", "8:00");
  lum_user_type ("until", "18:00");
  lum_user_look ("notices-week");
  lum_user_click ("Save");
  lum_user_pick_file (path);

  g_assert_cmpuint (lum_robot_document (window)->layout->pixels->n, ==, 32 * 16);
  g_assert_cmpstr (playing_at (window, monday, 12), ==, "Greeting");
  g_assert_cmpstr (playing_at (window, monday, 19), ==, "Shut");
  g_assert_cmpstr (playing_at (window, sunday, 12), ==, "Shut");
  g_assert_true (file_has (path, "Back at 8"));
  lum_robot_close (window);
}

static void
test_an_outdoor_sign_is_compared_and_hides_a_fault (void)
{
  LumWindow *window = lum_user_launch ();

  lum_user_click ("New Sign");
  lum_user_choose ("device", "Five-Primary");
  lum_user_click ("Add a Grid");
  lum_user_type ("pitch", "25");
  lum_user_click ("Effects");
  lum_user_click ("Solid Colour");
  lum_user_click ("Site");
  lum_user_choose ("compare", "Day and Night");
  lum_user_look ("outdoor-day-night");

  lum_user_click ("Colour");
  lum_user_click ("Mark Faults");
  lum_robot_drag (window, (LumPoint){ 301, 151 }, (LumPoint){ 499, 249 });

  g_autofree char *failed = g_strdup_printf (_ ("Failed: %s"), "red");
  lum_user_click (failed);
  lum_user_look ("outdoor-marked");
  lum_user_click ("Site");
  lum_user_choose ("compare", "Hiding Faults");
  lum_user_look ("outdoor-fault");

  const LumFrame *frame;
  LUM_ROBOT_UNTIL ((frame = lum_playback_get_frame (lum_window_get_playback (window)))->document
                   == lum_robot_document (window));
  const guint8 (*pixels)[5] = g_bytes_get_data (frame->drive, NULL);
  const guint8 *sound = pixels[0], *faulty = pixels[7 * 32 + 15];
  g_assert_true (sound[0] > 0 && faulty[0] == 0);
  g_assert_cmpint (faulty[3], >=, sound[3]);
  lum_robot_close (window);
}

int
main (int argc, char **argv)
{
  lum_robot_init (&argc, &argv);
  g_test_add_func ("/jobs/logo", test_a_logo_becomes_a_two_wire_sign);
  g_test_add_func ("/jobs/matrix", test_a_photo_and_text_reach_a_matrix);
  g_test_add_func ("/jobs/notices", test_a_panel_shows_notices_on_a_schedule);
  g_test_add_func ("/jobs/outdoor", test_an_outdoor_sign_is_compared_and_hides_a_fault);
  return g_test_run ();
}

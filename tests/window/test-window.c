#include "canvas/lum-viewport.h"
#include "dialogs/lum-export-dialog.h"
#include "dialogs/lum-import-dialog.h"
#include "lum-robot.h"
#include "store/lum-store.h"

#include <glib/gstdio.h>

static guint
count_pixels (LumWindow *window)
{
  return lum_robot_document (window)->layout->pixels->n;
}

/* How many of the canvas's pixels are clearly brighter than the unlit sign. */
static guint
count_glowing (LumWindow *window)
{
  GdkTexture *picture = lum_viewport_get_picture (lum_robot_find (window, "LumViewport"));
  if (picture == NULL)
    return 0;

  gsize width = gdk_texture_get_width (picture), n = width * gdk_texture_get_height (picture);
  g_autofree guint32 *words = g_new (guint32, n);
  guint count = 0;

  gdk_texture_download (picture, (guchar *) words, 4 * width);
  for (gsize i = 0; i < n; i++)
    count += (words[i] >> 16 & 255) > 160;
  return count;
}

static void
test_the_inspector_edits_and_undo_reverts (void)
{
  LumWindow *window = lum_robot_open ();

  lum_robot_act (window, "add-shape::grid");
  lum_robot_type (window, "columns", "33");
  lum_robot_type (window, "rows", "30");
  LUM_ROBOT_UNTIL (lum_robot_shows (window, "totals", "990 pixels"));
  g_assert_true (lum_robot_shows (window, "totals", "59.4 A"));

  lum_robot_type (window, "pitch", "0");
  g_assert_true (lum_robot_shows (window, "message", "Use 0.1 to 10000 mm"));
  g_assert_cmpstr (gtk_editable_get_text (lum_robot_find (window, "pitch")), ==, "10");

  lum_robot_act (window, "undo");
  g_assert_cmpuint (count_pixels (window), ==, 33 * 16);
  g_assert_cmpstr (gtk_editable_get_text (lum_robot_find (window, "rows")), ==, "16");
  lum_robot_act (window, "redo");
  g_assert_cmpuint (count_pixels (window), ==, 990);
  lum_robot_act (window, "remove");
  g_assert_cmpuint (count_pixels (window), ==, 0);
  lum_robot_close (window);
}

static void
test_every_kind_can_be_added_and_inspected (void)
{
  LumWindow *window = lum_robot_open ();

  for (LumCatalog *row = lum_catalog; *row != NULL; row++)
    {
      const LumKind *kind = *row;
      g_autofree char *action = g_strdup_printf ("add-%s::%s", lum_role_id (kind->role), kind->id);
      const LumParam *param;

      if (kind->role == LUM_ROLE_SIGN || kind->role > LUM_ROLE_OUTPUT || lum_kind_needs_file (kind))
        continue;
      lum_robot_act (window, action);
      g_assert_true (lum_session_get_selected (lum_window_get_session (window))->kind == kind);
      for (guint i = 0; (param = lum_kind_get_param (kind, i)) != NULL; i++)
        if (!(param->flags & (LUM_PARAM_HIDDEN | LUM_PARAM_AT_START)))
          g_assert_nonnull (lum_robot_find (window, param->key));
    }
  lum_robot_close (window);
}

static void
answer (const char *response)
{
  LUM_ROBOT_UNTIL (lum_robot_dialog (ADW_TYPE_MESSAGE_DIALOG) != NULL);

  AdwMessageDialog *dialog = lum_robot_dialog (ADW_TYPE_MESSAGE_DIALOG);
  lum_robot_press (dialog, adw_message_dialog_get_response_label (dialog, response));
}

static void
test_unsaved_work_is_asked_about (void)
{
  g_autofree char *path = lum_test_path ("señal 1.lumi");
  LumWindow *window = lum_robot_open ();
  gpointer alive = window;

  lum_robot_act (window, "add-shape::grid");
  lum_session_save (lum_window_get_session (window), path);
  lum_robot_type (window, "rows", "2");
  lum_robot_act (window, "new");
  answer ("close");
  g_assert_cmpuint (count_pixels (window), ==, 64);

  /* Typed, but never confirmed. */
  gtk_editable_set_text (lum_robot_find (window, "columns"), "5");
  g_object_add_weak_pointer (G_OBJECT (window), &alive);
  gtk_window_close (GTK_WINDOW (window));
  answer ("save");
  LUM_ROBOT_UNTIL (alive == NULL);

  g_autoptr (LumDocument) saved = lum_store_load (path, lum_catalog, NULL);
  g_assert_cmpuint (saved->layout->pixels->n, ==, 10);
}

static void
test_discarding_closes_the_window (void)
{
  LumWindow *window = lum_robot_open ();
  gpointer alive = window;

  lum_robot_act (window, "add-shape::grid");
  g_object_add_weak_pointer (G_OBJECT (window), &alive);
  gtk_window_close (GTK_WINDOW (window));
  answer ("discard");
  LUM_ROBOT_UNTIL (alive == NULL);
  g_assert_null (lum_robot_dialog (GTK_TYPE_WINDOW));
}

static void
test_a_bad_project_leaves_the_open_one (void)
{
  g_autofree char *path = lum_test_path ("bad.lumi");
  LumWindow *window = lum_robot_open ();

  g_assert_true (g_file_set_contents (path, "Not a project", -1, NULL));
  lum_robot_act (window, "add-shape::grid");
  lum_window_take_file (window, path);
  answer ("discard");
  lum_robot_settle (window);
  g_assert_cmpstr (adw_message_dialog_get_heading (lum_robot_dialog (ADW_TYPE_MESSAGE_DIALOG)), ==,
                   "Could Not Open the Project");
  answer ("close");
  g_assert_cmpuint (count_pixels (window), ==, 512);
  lum_robot_close (window);
}

static void
test_the_example_opens_playing (void)
{
  LumWindow *window = lum_robot_open ();
  LumPlayback *playback = lum_window_get_playback (window);

  lum_robot_act (window, "open-example::cafe");
  LUM_ROBOT_UNTIL (count_glowing (window) > 1000 && lum_playback_get_frame (playback)->index > 2);
  g_assert_true (lum_playback_is_playing (playback));

  lum_robot_act (window, "play");
  lum_robot_act (window, "rewind");
  LUM_ROBOT_UNTIL (lum_playback_get_frame (playback)->index == 0);

  double scale = lum_viewport_get_view (lum_robot_find (window, "LumViewport"))->scale;
  lum_robot_act (window, "zoom-in");
  g_assert_cmpfloat (lum_viewport_get_view (lum_robot_find (window, "LumViewport"))->scale, >,
                     scale);
  lum_robot_close (window);
}

static void
test_the_sample_logo_glows_with_the_sample_video (void)
{
  g_autofree char *logo =
      g_build_filename (g_getenv ("LUMINOTE_SAMPLES"), "svg/coreldraw-mm-lettering.svg", NULL);
  g_autofree char *video =
      g_build_filename (g_getenv ("LUMINOTE_SAMPLES"), "video/rotated-90.mp4", NULL);

  if (!g_file_test (logo, G_FILE_TEST_EXISTS))
    {
      g_test_skip ("The samples are absent");
      return;
    }

  LumWindow *window = lum_robot_open ();
  lum_window_take_file (window, logo);
  GtkWidget *dialog = lum_robot_dialog (LUM_TYPE_IMPORT_DIALOG);
  LUM_ROBOT_UNTIL (lum_robot_shows (dialog, "summary", "147.5 × 154.1 mm"));
  lum_robot_type (dialog, "pitch", "3");
  lum_robot_type (dialog, "inset", "0");
  g_signal_emit_by_name (lum_robot_find (dialog, "import"), "clicked");
  LUM_ROBOT_UNTIL (count_pixels (window) > 1500);

  lum_robot_act (window, "look::lit");
  LUM_ROBOT_UNTIL (count_glowing (window) == 0);
  lum_window_take_file (window, video);
  LUM_ROBOT_UNTIL (count_glowing (window) > 5000);
  lum_robot_close (window);
}

static guint
count_files_beside (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  guint n = 0;

  while (g_dir_read_name (entries) != NULL)
    n++;
  return n;
}

static void
test_an_export_finishes_or_is_cancelled_without_trace (void)
{
  g_autofree char *video = lum_test_path ("preview.mp4");
  LumWindow *window = lum_robot_open ();

  lum_robot_act (window, "add-shape::grid");
  lum_session_select (lum_window_get_session (window), NULL, 0);
  lum_robot_type (window, "duration", "3000");
  lum_robot_act (window, "export::preview");
  lum_export_dialog_start (lum_robot_dialog (LUM_TYPE_EXPORT_DIALOG), video);
  LUM_ROBOT_UNTIL (count_files_beside (video) == 1);
  gtk_window_close (lum_robot_dialog (LUM_TYPE_EXPORT_DIALOG));
  LUM_ROBOT_UNTIL (count_files_beside (video) == 0);

  lum_robot_type (window, "duration", "0.1");
  lum_robot_act (window, "export::preview");
  LumExportDialog *dialog = lum_robot_dialog (LUM_TYPE_EXPORT_DIALOG);
  lum_export_dialog_start (dialog, video);
  LUM_ROBOT_UNTIL (lum_robot_shows (dialog, "result", "Saved as"));
  g_assert_true (g_file_test (video, G_FILE_TEST_EXISTS));
  gtk_window_close (GTK_WINDOW (dialog));
  lum_robot_close (window);
}

int
main (int argc, char **argv)
{
  lum_robot_init (&argc, &argv);
  g_test_add_func ("/window/the-inspector-edits-and-undo-reverts",
                   test_the_inspector_edits_and_undo_reverts);
  g_test_add_func ("/window/every-kind-can-be-added-and-inspected",
                   test_every_kind_can_be_added_and_inspected);
  g_test_add_func ("/window/unsaved-work-is-asked-about", test_unsaved_work_is_asked_about);
  g_test_add_func ("/window/discarding-closes-the-window", test_discarding_closes_the_window);
  g_test_add_func ("/window/a-bad-project-leaves-the-open-one",
                   test_a_bad_project_leaves_the_open_one);
  g_test_add_func ("/window/the-example-opens-playing", test_the_example_opens_playing);
  g_test_add_func ("/window/the-sample-logo-glows-with-the-sample-video",
                   test_the_sample_logo_glows_with_the_sample_video);
  g_test_add_func ("/window/an-export-finishes-or-is-cancelled-without-trace",
                   test_an_export_finishes_or_is_cancelled_without_trace);
  return g_test_run ();
}

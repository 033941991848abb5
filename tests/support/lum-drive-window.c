#include "lum-drive-window.h"
#include "lum-application.h"

#include <string.h>

#define PATIENCE (120 * LUM_SECOND)

static GtkApplication *application;

void
lum_drive_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, NULL);
  application = lum_application_new ();
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
}

LumWindow *
lum_drive_open (void)
{
  LumWindow *window = lum_window_new (application);
  gtk_window_present (GTK_WINDOW (window));
  LUM_DRIVE_UNTIL (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  return window;
}

void
lum_drive_close (LumWindow *window)
{
  gpointer alive = window;

  g_object_add_weak_pointer (G_OBJECT (window), &alive);
  gtk_window_destroy (GTK_WINDOW (window));
  LUM_DRIVE_UNTIL (alive == NULL);
}

gboolean
lum_drive_turn (gboolean is_done, gint64 since, const char *awaited)
{
  if (is_done)
    return FALSE;
  if (g_get_monotonic_time () - since > PATIENCE)
    g_error ("Gave up waiting for %s", awaited);
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (1000);
  return TRUE;
}

void
lum_drive_settle (LumWindow *window)
{
  LUM_DRIVE_UNTIL (lum_session_get_task (lum_window_get_session (window)) == NULL);
}

void
lum_drive_act (LumWindow *window, const char *detailed_name)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  g_assert_true (g_action_parse_detailed_name (detailed_name, &name, &target, NULL));
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (window), name));
  g_action_group_activate_action (G_ACTION_GROUP (window), name, target);
  lum_drive_settle (window);
}

static GtkWidget *
search (GtkWidget *widget, const char *name)
{
  GtkWidget *found = g_str_equal (gtk_widget_get_name (widget), name) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, name);
  return found;
}

gpointer
lum_drive_find (gpointer root, const char *name)
{
  GtkWidget *found = search (root, name);

  if (found == NULL)
    g_error ("No widget is called %s", name);
  return found;
}

void
lum_drive_type (gpointer root, const char *name, const char *text)
{
  GtkEditable *entry = lum_drive_find (root, name);

  gtk_editable_set_text (entry, text);
  g_signal_emit_by_name (entry, "activate");
  if (LUM_IS_WINDOW (root))
    lum_drive_settle (root);
}

gboolean
lum_drive_shows (gpointer root, const char *name, const char *text)
{
  GtkLabel *label = lum_drive_find (root, name);
  return gtk_widget_is_visible (GTK_WIDGET (label))
         && strstr (gtk_label_get_text (label), text) != NULL;
}

gpointer
lum_drive_dialog (GType type)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *link = windows; link != NULL; link = link->next)
    if (G_TYPE_CHECK_INSTANCE_TYPE (link->data, type) && gtk_widget_get_visible (link->data))
      return link->data;
  return NULL;
}

const LumDocument *
lum_drive_document (LumWindow *window)
{
  return lum_session_get_document (lum_window_get_session (window));
}

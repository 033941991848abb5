#include "lum-recent.h"

#define MIME_TYPE "application/x-luminote"
#define MOST_LISTED 6

void
lum_recent_add (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  /* GTK does not make the folder of its list. */
  if (uri != NULL && g_mkdir_with_parents (g_get_user_data_dir (), 0700) == 0)
    gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri,
                                 &(GtkRecentData){ .mime_type = MIME_TYPE,
                                                   .app_name = "Luminote",
                                                   .app_exec = "luminote %f" });
}

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

GStrv
lum_recent_list (void)
{
  GList *files = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()),
                              compare_newest_first);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  guint n = 0;

  for (const GList *link = files; link != NULL && n < MOST_LISTED; link = link->next)
    {
      g_autofree char *path =
          g_filename_from_uri (gtk_recent_info_get_uri (link->data), NULL, NULL);

      if (path != NULL && g_str_equal (gtk_recent_info_get_mime_type (link->data), MIME_TYPE)
          && gtk_recent_info_exists (link->data))
        {
          g_strv_builder_add (paths, path);
          n++;
        }
    }
  g_list_free_full (files, (GDestroyNotify) gtk_recent_info_unref);
  return g_strv_builder_end (paths);
}

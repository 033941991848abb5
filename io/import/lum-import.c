#include "lum-import.h"
#include "lum-file.h"

#define MAX_FILE_SIZE ((gsize) 200 * 1000 * 1000)

gboolean
lum_import_embed (LumItem *draft, LumTask *task, GError **error)
{
  const char *key = lum_kind_get_file_param (draft->kind)->key,
             *path = lum_settings_get (draft->settings, key);
  g_autoptr (GBytes) bytes = lum_file_read (path, MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_basename (path);

  if (bytes == NULL)
    return FALSE;
  lum_item_attach (draft, LUM_ATTACHMENT_FILE, bytes);
  return lum_settings_set (draft->settings, key, name, error);
}

GBytes *
lum_import_get_bytes (const LumItem *shape, GError **error)
{
  GBytes *bytes = lum_item_get_attachment (shape, LUM_ATTACHMENT_FILE);
  return bytes != NULL
             ? bytes
             : lum_fail_null (
                 error, LUM_ERROR_INPUT,
                 _ ("The project has lost its copy of this file. Choose the file again."));
}

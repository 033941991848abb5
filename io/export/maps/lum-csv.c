#include "lum-csv.h"

#include <string.h>

char *
lum_csv_field (const char *text)
{
  GString *field = g_string_new (text);

  if (*text != '\0' && strchr ("=+-@\t\r", *text) != NULL)
    g_string_prepend_c (field, '\'');
  if (strpbrk (text, ",;\"\r\n") != NULL)
    {
      g_string_replace (field, "\"", "\"\"", 0);
      g_string_append_c (g_string_prepend_c (field, '"'), '"');
    }
  return g_string_free (field, FALSE);
}

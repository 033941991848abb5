#include "lum-name.h"

gboolean
lum_names_match (const char *a, const char *b)
{
  if (!g_utf8_validate (a, -1, NULL) || !g_utf8_validate (b, -1, NULL))
    return g_str_equal (a, b);

  g_autofree char *left = g_utf8_casefold (a, -1);
  g_autofree char *right = g_utf8_casefold (b, -1);
  return g_str_equal (left, right);
}

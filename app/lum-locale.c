#include "lum-locale.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

void
lum_locale_init (void)
{
  /* A program run from its build folder finds the catalogues there through this variable. */
  const char *folder = g_getenv ("LUMINOTE_LOCALEDIR");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, folder != NULL ? folder : LUM_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

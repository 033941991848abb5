/* luminote: the window. */
#include "lum-application.h"
#include "lum-locale.h"

int
main (int argc, char **argv)
{
  lum_locale_init ();

  g_autoptr (GtkApplication) application = lum_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}

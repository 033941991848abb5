/* io/export/maps/lum-csv.h: text in CSV. */
#pragma once

#include <glib.h>

/* Returns: (transfer full): @text as one field, quoted if need be. Text that a spreadsheet would
 * run as a formula gets an apostrophe in front. */
char *lum_csv_field (const char *text);

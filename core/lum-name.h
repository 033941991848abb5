/* core/lum-name.h: the names of items and groups. */
#pragma once

#include <glib.h>

/* Whether two names are the same but for letter case. */
gboolean lum_names_match (const char *a, const char *b);

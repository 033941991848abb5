/* ui/welcome/lum-recent.h: the projects used last, in the desktop's list of recent files. */
#pragma once

#include <gtk/gtk.h>

void lum_recent_add (const char *path);

/* Returns: (transfer full): the paths of a few that are still there, newest first. */
GStrv lum_recent_list (void);

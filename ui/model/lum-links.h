/* ui/model/lum-links.h: the files that a project links to, when they have moved. */
#pragma once

#include "lum-session.h"

/* The first item whose file is not there, or NULL. */
const LumItem *lum_find_missing_link (const LumDocument *document);

/* Links the first missing file to @path, and any others that lie in its folder. One step of undo.
 */
void lum_relink (LumSession *session, const char *path);

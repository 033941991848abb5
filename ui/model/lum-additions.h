/* ui/model/lum-additions.h: what the window fills in when an item is added. */
#pragma once

#include "lum-session.h"

/* Adds an item of @kind with a name that people can read and sample text where text is needed. A
 * shape goes below the others, and a clip plays on the selected shape. @assignments, which may be
 * NULL, override all that. */
void lum_additions_add (LumSession *session, const LumKind *kind, const char *const *assignments);

/* ui/model/lum-additions.h: what the window fills in when an item is added. */
#pragma once

#include "lum-session.h"
#include "lum-shape.h"

/* Adds an item of @kind with a name that people can read and sample text where text is needed. A
 * shape goes below the others, and a clip plays on the selected shape. @assignments, which may be
 * NULL, override all that. */
void lum_additions_add (LumSession *session, const LumKind *kind, const char *const *assignments);

/* Adds a path that follows @curves, which are on the sign; they are changed. */
void lum_additions_add_path (LumSession *session, LumCurves *curves, const char *name);

/* The inset at which a new shape's holes keep clear of the cut. */
double lum_additions_inset (const LumDocument *document);

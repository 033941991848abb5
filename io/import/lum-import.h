/* io/import/lum-import.h: the shapes that come from files. */
#pragma once

#include "lum-shape.h"

extern const LumShapeKind lum_shape_art, lum_shape_points;

/* A kind's `ingest` that embeds the file, and keeps only its name as the parameter's value. */
gboolean lum_import_embed (LumItem *draft, LumTask *task, GError **error);

/* Returns: (transfer none): the embedded file, or NULL if a damaged project has lost it. */
GBytes *lum_import_get_bytes (const LumItem *shape, GError **error);

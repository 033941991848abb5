/* io/import/lum-import.h: the shapes that come from files. */
#pragma once

#include "lum-shape.h"

extern const LumShapeKind lum_shape_art;

/* A kind's `ingest` that embeds the file, and keeps only its name as the parameter's value. */
gboolean lum_import_embed (LumItem *draft, LumTask *task, GError **error);

/* core/lum-shape.h: shapes are recipes.
 *
 *   the kind's own settings → outline → (placement) → pixels → (position) → the sign
 *
 * A change redoes only the stages after it, so moving a shape never disturbs its pixels, and a new
 * pitch needs neither the font nor the file that the outline came from. */
#pragma once

#include "lum-item.h"
#include "place/lum-place.h"

typedef struct
{
  LumKind kind; /* its sections include lum_section_position */

  /* Returns: (transfer full): the outline, with its top left corner at the origin. */
  LumOutline *(*trace) (const LumItem *shape, LumTask *task, GError **error);

  /* For a kind that places its own pixels. The others leave it NULL and include
   * lum_section_placement. */
  LumPixels *(*place) (const LumItem *shape, LumTask *task, GError **error);
} LumShapeKind;

typedef struct
{
  double x, y, rotation;
} LumPosition;

/* Fills a LumPosition. */
extern const LumSection lum_section_position;

extern const LumShapeKind lum_shape_grid;

/* Brings the outline and pixels of @draft up to date with its settings. @before is the item that
 * it was copied from, or NULL for a new one. */
gboolean lum_shape_rebuild (LumItem *draft, const LumItem *before, LumTask *task, GError **error);

/* From the shape's own coordinates to the sign's. */
LumAffine lum_shape_to_sign (const LumItem *shape);

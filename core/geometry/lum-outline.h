/* core/geometry/lum-outline.h: a shape's artwork, resolved to plain geometry.
 *
 * Its maker fills a LumOutline and then shares it; from then on it never changes. */
#pragma once

#include "lum-color.h"
#include "lum-contour.h"

/* A letter, or one connected patch of one colour. Parts overlap only where pens cross. */
typedef struct
{
  char *name;
  LumSrgb color;
  LumContours *edges; /* closed and uncrossed; the area inside them, by the even-odd rule */
  LumContours *lines; /* for a part drawn with a pen, the middles of its strokes; else empty */
} LumPart;

typedef struct
{
  GPtrArray *parts; /* LumPart, in reading order */
} LumOutline;

/* The colour of parts that were given none. */
#define LUM_PART_PLAIN 0xffffff

LumOutline *lum_outline_new (void);
LumOutline *lum_outline_ref (const LumOutline *outline);
void lum_outline_unref (LumOutline *outline);

/* Appends a part with no edges or lines yet. */
LumPart *lum_outline_add_part (LumOutline *outline, const char *name, LumSrgb color);

/* Appends a copy of @part with every point put through @map. */
LumPart *lum_outline_add_mapped (LumOutline *outline, const LumPart *part, const LumAffine *map);

/* Returns: (transfer full): a copy with every point put through @map. */
LumOutline *lum_outline_map (const LumOutline *outline, const LumAffine *map);

LumBox lum_part_bounds (const LumPart *part);
LumBox lum_outline_bounds (const LumOutline *outline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumOutline, lum_outline_unref)

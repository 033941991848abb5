/* core/place/lum-placer.h: what the placement methods share. For use within core/place/ only. */
#pragma once

#include "geometry/lum-edge-index.h"
#include "geometry/lum-point-grid.h"
#include "geometry/lum-region.h"
#include "lum-place.h"

/* A pixel may miss the inset by this much, in mm, so that rounding cannot lose a whole row. */
#define LUM_PLACE_SLACK 0.002

typedef struct
{
  LumPlacement settings;
  LumBox bounds; /* of the whole outline */
  LumTask *task;
  LumPixels *pixels;
  LumPointGrid *taken; /* every pixel so far; NULL if the method keeps its distance by itself */

  /* The part in hand. */
  const LumPart *part;
  LumEdgeIndex *edges;
  guint32 group;
} LumPlacer;

/* A method places the pixels of placer->part. */
gboolean lum_place_outline (LumPlacer *placer, GError **error);
gboolean lum_place_grid (LumPlacer *placer, GError **error);
gboolean lum_place_hex (LumPlacer *placer, GError **error);

/* Fails if the task is cancelled, or if @more pixels would be too many. */
gboolean lum_placer_allow (LumPlacer *placer, double more, GError **error);

/* Whether no pixel lies nearer to @point than @share of the pitch. */
gboolean lum_placer_is_free (const LumPlacer *placer, LumPoint point, double share);

/* Moves a @point that is inside the part but a little too near its edge back to the inset. */
LumPoint lum_placer_keep_inset (const LumPlacer *placer, LumPoint point);

void lum_placer_add (LumPlacer *placer, LumPoint point, guint32 path, double along);

/* Returns: (transfer full): the part's area without the outermost @depth. */
LumRegion *lum_placer_inner_region (const LumPlacer *placer, double depth);

/* Spaces pixels evenly along @contour, with one on every sharp corner and open end. Leaves out
 * those that would come nearer to another than @share of the pitch. With @keep_inset, each goes
 * through lum_placer_keep_inset(). */
gboolean lum_placer_follow (LumPlacer *placer, const LumContour *contour, double share,
                            gboolean keep_inset, GError **error);

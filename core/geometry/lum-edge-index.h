/* core/geometry/lum-edge-index.h: exact distances to a set of contours, and what lies inside. */
#pragma once

#include "lum-contour.h"

typedef struct _LumEdgeIndex LumEdgeIndex;

/* Copies what it needs from @contours. Once made, any thread may ask it. */
LumEdgeIndex *lum_edge_index_new (const LumContours *contours);
void lum_edge_index_free (LumEdgeIndex *index);

/* The distance from @point to the nearest contour, or @limit if none is nearer; a low limit is
 * quick. @nearest, if given, gets the point found, and is left alone when there is none. */
double lum_edge_index_distance (const LumEdgeIndex *index, LumPoint point, double limit,
                                LumPoint *nearest);

/* By the even-odd rule. The contours must be closed. */
gboolean lum_edge_index_contains (const LumEdgeIndex *index, LumPoint point);

/* Fills @crossings (doubles) with the x of every crossing of the line at @y, ascending. */
void lum_edge_index_crossings (const LumEdgeIndex *index, double y, GArray *crossings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumEdgeIndex, lum_edge_index_free)

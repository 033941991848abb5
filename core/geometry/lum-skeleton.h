/* core/geometry/lum-skeleton.h: the lines down the middle of a shape's strokes. */
#pragma once

#include "lum-edge-index.h"

/* @edges bound one connected area, and @index was made from them. Returns: (transfer full): lines
 * from junction to junction, longest first, or a single point for a blob with no strokes. Corners
 * and junctions are where the strokes' own directions meet, as a sign writer would draw them. */
LumContours *lum_skeleton_of (const LumContours *edges, const LumEdgeIndex *index);

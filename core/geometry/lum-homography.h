/* core/geometry/lum-homography.h: how a flat sign looks from a projector that is not square to it.
 */
#pragma once

#include "lum-point.h"

/* (x, y, 1) → (u·w, v·w, w), row after row. */
typedef struct
{
  double m[3][3];
} LumHomography;

/* Whether the four corners, in their order, make a convex shape; either way round. */
gboolean lum_quad_is_convex (const LumPoint *corners);

/* The corners of @box clockwise from its top left. */
void lum_quad_of_box (LumBox box, LumPoint corners[4]);

/* The map that takes the corners of @box to @corners, which must be convex. */
LumHomography lum_homography_new (LumBox box, const LumPoint corners[4]);

/* Infinite for a point beyond the horizon. */
LumPoint lum_homography_apply (const LumHomography *map, LumPoint point);

/* By how much lengths grow at @point, on average over all directions. */
double lum_homography_scale (const LumHomography *map, LumPoint point);

/* core/geometry/lum-point-grid.h: finds the points near a place, while points are being added. */
#pragma once

#include "lum-point.h"

typedef struct _LumPointGrid LumPointGrid;

#define LUM_NO_POINT G_MAXUINT32

/* Quickest when @cell is about the radius of the searches and holds few points. */
LumPointGrid *lum_point_grid_new (double cell);
void lum_point_grid_free (LumPointGrid *grid);

/* Returns the point's index: 0 for the first, and so on. */
guint32 lum_point_grid_add (LumPointGrid *grid, LumPoint point);

guint32 lum_point_grid_size (const LumPointGrid *grid);
LumPoint lum_point_grid_get (const LumPointGrid *grid, guint32 index);

/* Fills @found (guint32) with the points less than @radius from @center, in no order. */
void lum_point_grid_within (const LumPointGrid *grid, LumPoint center, double radius,
                            GArray *found);

/* The point nearest to @center and less than @radius from it, other than @except; or
 * LUM_NO_POINT. */
guint32 lum_point_grid_nearest (const LumPointGrid *grid, LumPoint center, double radius,
                                guint32 except);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumPointGrid, lum_point_grid_free)

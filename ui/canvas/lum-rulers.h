/* ui/canvas/lum-rulers.h: the rulers along the canvas's top and left edges. */
#pragma once

#include "geometry/lum-point.h"

#include <cairo.h>

#define LUM_RULER_WIDTH 18

/* The distance between the finest marks at @scale widget pixels to the mm, in mm. */
double lum_ruler_step (double scale, gboolean in_inches);

/* @pointer is in the widget. */
void lum_rulers_draw (cairo_t *cr, const LumAffine *to_widget, int width, int height,
                      gboolean in_inches, LumPoint pointer);

/* render/lum-draw.h: the document's geometry as Cairo paths. */
#pragma once

#include "geometry/lum-contour.h"
#include "lum-color.h"

#include <cairo.h>

/* Adds @contours to the current path of @cr, with every point put through @map. */
void lum_draw_contours (cairo_t *cr, const LumContours *contours, const LumAffine *map);

void lum_draw_set_color (cairo_t *cr, LumSrgb color, double alpha);

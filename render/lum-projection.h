/* render/lum-projection.h: where the projector lights each 2-wire pixel, and the frames it shows.
 */
#pragma once

#include "lum-error.h"
#include "lum-pixels.h"

/* In raster pixels. */
typedef struct
{
  int x, y, width, height;
} LumRect;

/* A square this small, in raster pixels, is lost in any blur or misalignment. */
#define LUM_LEAST_SQUARE 3

typedef struct
{
  int width, height;   /* of the raster */
  LumAffine to_raster; /* from the sign's mm */
  LumRect clock;
  guint32 n_squares;
  LumRect *squares; /* in the pixels' order; no two touch, and none touches the clock */
  int least_side;
} LumProjection;

/* Fits the sign, as large as it goes, beside a clock patch in the top left corner. Fails, naming
 * the pixels, if two are too close to light apart. */
LumProjection *lum_projection_new (const LumPixels *pixels, int width, int height, GError **error);
void lum_projection_free (LumProjection *projection);

/* Sets the squares and the clock in a plane of 8-bit luma to @dark or @light; the rest of the plane
 * is left as it is. @bits has a 0 or 1 for each pixel, or is NULL for all dark. */
void lum_projection_draw (const LumProjection *projection, const guint8 *bits, gboolean clock,
                          guint8 dark, guint8 light, guint8 *plane, gsize stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumProjection, lum_projection_free)

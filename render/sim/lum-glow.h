/* render/sim/lum-glow.h: light spread out smoothly, held on a coarse grid over a picture. */
#pragma once

#include "lum-color.h"

typedef struct _LumGlow LumGlow;

/* For a picture of @width × @height. Light spreads as a bell curve of deviation @sigma; all three
 * are in picture pixels. */
LumGlow *lum_glow_new (int width, int height, double sigma);
void lum_glow_free (LumGlow *glow);

/* For each picture: clear, add every source, spread, then read. */
void lum_glow_clear (LumGlow *glow);

/* Adds @light as if it covered @area picture pixels around (@x, @y), which may be off the picture.
 */
void lum_glow_add (LumGlow *glow, float x, float y, LumLight light, float area);

void lum_glow_spread (LumGlow *glow);

/* Adds @wide, which is spread and is for the same picture, to @glow. */
void lum_glow_merge (LumGlow *glow, const LumGlow *wide);

/* Writes picture row @y as four floats a pixel: red, green, blue and one unused. */
void lum_glow_read_row (LumGlow *glow, int y, float *row);

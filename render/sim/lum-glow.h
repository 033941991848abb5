/* render/sim/lum-glow.h: light spread out smoothly, held on a coarse grid over a picture. */
#pragma once

#include "lum-color.h"

/* Red, green, blue and one more, which the compiler keeps in one vector register on every
 * processor. */
typedef float LumQuad __attribute__ ((vector_size (16), aligned (4)));

static inline LumQuad
lum_quad_of_light (LumLight light)
{
  return (LumQuad){ light.r, light.g, light.b, 0 };
}

typedef struct _LumGlow LumGlow;

/* For a picture of @width × @height. Light spreads as a bell curve of deviation @sigma; all three
 * are in picture pixels. */
LumGlow *lum_glow_new (int width, int height, double sigma);
void lum_glow_free (LumGlow *glow);

/* From how far outside the picture light still counts. */
double lum_glow_get_reach (const LumGlow *glow);

/* For each picture: clear, add every source, spread, then read. */
void lum_glow_clear (LumGlow *glow);

/* Adds as much as one picture pixel of @light, around (@x, @y). */
void lum_glow_add (LumGlow *glow, float x, float y, LumQuad light);
void lum_glow_spread (LumGlow *glow);
void lum_glow_read_row (LumGlow *glow, int y, LumQuad *row);

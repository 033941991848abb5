/* render/sim/lum-backdrop.h: the wall behind the sign, or the photo of its site, as albedos. */
#pragma once

#include "lum-camera.h"
#include "lum-glow.h"

#include <cairo.h>

/* The level at which a white surface is shown by day, where 1 is well exposed. */
#define LUM_DAYLIGHT_LEVEL 1.9

/* Returns: (transfer full): the project's photo, or NULL if it has none that can be read. */
cairo_surface_t *lum_backdrop_read_photo (const LumDocument *document);

/* Writes each picture pixel. @photo may be NULL. */
void lum_backdrop_draw (const LumCamera *camera, const LumDocument *document,
                        cairo_surface_t *photo, LumQuad *albedos);

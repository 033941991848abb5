/* render/sim/lum-lamps.h: the LEDs, or the cells in front of them, as they lie in one picture. */
#pragma once

#include "drive/lum-signal.h"
#include "lum-camera.h"
#include "lum-glow.h"

/* Pictures are made in bands of this many rows, which fit the cache. */
#define LUM_BAND 16

typedef struct _LumLamps LumLamps;

/* Keeps those within @reach picture pixels of the picture. */
LumLamps *lum_lamps_new (const LumCamera *camera, const LumDocument *document,
                         const LumSignal *signal, double reach);
void lum_lamps_free (LumLamps *lamps);

/* Draws their unlit lenses, or the cells' walls, on the face. */
void lum_lamps_draw_unlit (const LumLamps *lamps, LumQuad *albedos);

/* Takes a frame's @duties. @gain is the level at which 1 cd/m² is shown. */
void lum_lamps_set_duties (LumLamps *lamps, const float *duties, double gain);

void lum_lamps_add_to_glow (const LumLamps *lamps, LumGlow *glow);

/* Adds @share of their light to the band that starts at row @top. Large lamps put the share @halo
 * of that around themselves, and cells are cut to the artwork. */
void lum_lamps_draw_band (const LumLamps *lamps, int top, float share, float halo,
                          const LumQuad *albedos, LumQuad *band);

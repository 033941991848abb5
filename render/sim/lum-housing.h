/* render/sim/lum-housing.h: the sign's face and sides, and the shadows that they cast. */
#pragma once

#include "lum-camera.h"
#include "lum-glow.h"

/* Draws them over the backdrop's @albedos. The fourth value of each gets the share of it that is
 * artwork, which is where a diffuser lets light through. */
void lum_housing_draw (const LumCamera *camera, const LumDocument *document, LumQuad *albedos);

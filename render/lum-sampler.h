/* render/lum-sampler.h: averages a picture, in linear light, over each pixel's footprint. */
#pragma once

#include "lum-color.h"
#include "lum-frame-source.h"
#include "lum-pixels.h"

typedef enum
{
  LUM_FIT_COVER,
  LUM_FIT_CONTAIN,
  LUM_FIT_STRETCH
} LumFit;

typedef struct _LumSampler LumSampler;

/* Where @picture lies on the sign, as it is seen, when fitted to @bounds. */
LumBox lum_fit_picture (const LumPicture *picture, LumBox bounds, LumFit fit);

/* Adds a reference to @pixels. */
LumSampler *lum_sampler_new (const LumPixels *pixels);
void lum_sampler_free (LumSampler *sampler);

/* Writes one paint for each pixel, with @picture lying on @frame. Picture cells that a footprint
 * covers in part count in proportion, and all outside the picture is clear. The work is one pass
 * over the rows, and more the first time that a size or @frame is seen. */
void lum_sampler_run (LumSampler *sampler, const LumPicture *picture, LumBox frame,
                      LumPaint *paints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumSampler, lum_sampler_free)

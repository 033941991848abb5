/* render/effects/lum-noise.h: chance that is always the same, and small curves for effects. */
#pragma once

#include "lum-pixels.h"

#define LUM_TAU ((float) (2 * G_PI))

static inline float
lum_frac (float x)
{
  return x - floorf (x);
}

static inline float
lum_unit (float x)
{
  return x > 0 ? MIN (x, 1) : 0;
}

/* From 0 at 0 to 1 at 1, starting and ending gently. */
static inline float
lum_smooth (float x)
{
  x = lum_unit (x);
  return x * x * (3 - 2 * x);
}

/* 1 at 0, and 0 from ±1 on. */
static inline float
lum_bump (float x)
{
  return lum_smooth (1 - fabsf (x));
}

/* 0 at whole @rounds and 1 halfway between. */
static inline float
lum_wave (float rounds)
{
  return 0.5f - 0.5f * cosf (LUM_TAU * lum_frac (rounds));
}

/* @value brought to 0 up to @period. */
static inline int
lum_wrap (int value, int period)
{
  int rest = value % period;
  return rest < 0 ? rest + period : rest;
}

/* From 0 up to 1. */
static inline float
lum_dice (guint32 a, guint32 b, guint32 c)
{
  guint32 bits = (a * 0x9e3779b1U + 0x7f4a7c15U) ^ (b * 0x85ebca77U >> 3 | b * 0x85ebca77U << 29)
                 ^ c * 0xc2b2ae3dU;

  bits = (bits ^ bits >> 16) * 0x7feb352dU;
  bits = (bits ^ bits >> 15) * 0x846ca68bU;
  return (float) ((bits ^ bits >> 16) >> 8) / (1 << 24);
}

/* Pixel @i's own, by its place, so that rewiring changes nothing. */
static inline float
lum_dice_at (const LumPixels *pixels, guint32 i, guint32 salt)
{
  return lum_dice ((int) (pixels->x[i] * 16), (int) (pixels->y[i] * 16), salt);
}

/* Smooth hills about 1 apart, from 0 to 1. They repeat after @period along @z. */
float lum_noise (float x, float y, float z, int period);

/* The same with finer hills on them. */
float lum_clouds (float x, float y, float z, int period);

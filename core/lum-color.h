/* core/lum-color.h: colours, each named for its encoding. */
#pragma once

#include <glib.h>

/* 0xRRGGBB in sRGB, as users write it. */
typedef guint32 LumSrgb;

/* Linear light with sRGB's primaries, 0 (off) to 1 (full). */
typedef struct
{
  float r, g, b;
} LumLight;

/* Linear light that covers a share @a of what lies below. Premultiplied: r, g, b <= a. */
typedef struct
{
  float r, g, b, a;
} LumPaint;

/* The sRGB curve and its inverse, both 0 to 1. */
double lum_srgb_to_linear (double encoded);
double lum_srgb_from_linear (double linear);

LumLight lum_light_from_srgb (LumSrgb color);

static inline LumPaint
lum_paint_of (LumLight light, float cover)
{
  return (LumPaint){ light.r * cover, light.g * cover, light.b * cover, cover };
}

/* Clamps each of @n values to 0 to 1 and rounds it to the nearest sRGB byte. Any thread. */
void lum_srgb_encode (const float *linear, guint8 *bytes, gsize n);

/* The linear light of each of the 256 sRGB bytes. */
const float *lum_srgb_decode_table (void);

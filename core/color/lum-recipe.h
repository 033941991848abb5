/* core/color/lum-recipe.h: what colour a sign's pixels are to show for the content's light. */
#pragma once

#include "lum-device.h"
#include "lum-expansion.h"

typedef enum
{
  LUM_COLORS_AUTO,
  LUM_COLORS_NATIVE, /* the content's red, green and blue are the LEDs' own */
  LUM_COLORS_TRUE,   /* they are sRGB's */
} LumColors;

typedef struct
{
  int colors, cost;
  double white; /* K; 0 for the pixel's own */
  double red_gain, green_gain, blue_gain, expand;
  gboolean skin;
  const char *protect;
} LumColorSettings;

typedef enum
{
  LUM_COMPENSATE_OFF,
  LUM_COMPENSATE_SITE,
  LUM_COMPENSATE_MEASURED,
} LumCompensation;

typedef struct
{
  int compensate;
  const char *ambient;
} LumAmbientSettings;

extern const LumSection lum_section_color;   /* fills a LumColorSettings */
extern const LumSection lum_section_ambient; /* fills a LumAmbientSettings */

/* Light is in cd for each pixel. */
typedef struct
{
  LumPixelType type;
  LumGamut gamut; /* of a sound pixel in the dark, with the content's white at full brightness */
  LumMatrix content;
  LumExpansion expansion;
  LumCost cost;
  double brightness; /* 0 to 1 */

  /* Whether such a pixel's duties are just the content's red, green and blue times @gains. */
  gboolean is_direct;
  LumLight gains;
} LumRecipe;

/* @settings are a sign's. */
void lum_recipe_init (LumRecipe *recipe, const LumSettings *settings);

/* The gamut in which to drive a pixel that reflects @ambient, and lacks the kinds in @failed. */
void lum_recipe_get_gamut (const LumRecipe *recipe, LumXyz ambient, guint failed, LumGamut *gamut);

LumXyz lum_recipe_want (const LumRecipe *recipe, LumLight light);

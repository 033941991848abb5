/* core/color/lum-gamut.h: the colours that a pixel can show, and the exact drive for one of them.
 *
 * A pixel shows Σ duty·primary + ambient, with each duty from 0 to 1. Any unit of light will do. */
#pragma once

#include "lum-cie.h"

#define LUM_MAX_PRIMARIES 8

/* What is kept least where several drives give the colour. */
typedef enum
{
  LUM_COST_AUTO,
  LUM_COST_WEAR, /* the greatest duty: the greatest-luminance drive, scaled down */
  LUM_COST_POWER,
} LumCost;

/* How near a drive comes. */
typedef enum
{
  LUM_REACH_EXACT,
  LUM_REACH_DIMMER,  /* the greatest luminance at that chromaticity */
  LUM_REACH_PALER,   /* the same hue, on the gamut's boundary */
  LUM_REACH_NEAREST, /* the least distance in L*a*b* */
} LumReach;

/* Between two opposite faces of the gamut. */
typedef struct
{
  LumVector normal;
  double low, high;
} LumSlab;

typedef struct
{
  int n;
  LumXyz primaries[LUM_MAX_PRIMARIES];
  double currents[LUM_MAX_PRIMARIES];

  /* These two may be set afterwards. */
  LumXyz white; /* for L*a*b*; at first the brightest D65, or as bright as all primaries */
  LumXyz ambient;

  gboolean has_failed;
  gboolean is_flat; /* its chromaticities lie on one line */
  double size;      /* the length of the longest primary */
  int n_slabs;
  LumSlab slabs[LUM_MAX_PRIMARIES * (LUM_MAX_PRIMARIES - 1) / 2];
} LumGamut;

void lum_gamut_init (LumGamut *gamut, const LumXyz *primaries, const double *currents, int n);

/* Takes away primary p for each bit p of @failed. */
void lum_gamut_fail (LumGamut *gamut, guint failed);

/* The greatest factor by which the LEDs can give @light; 0 if they lack its chromaticity. */
double lum_gamut_headroom (const LumGamut *gamut, LumXyz light);

/* Whether that is 1 or more, which is quicker to tell. */
gboolean lum_gamut_holds (const LumGamut *gamut, LumXyz light);

/* @color itself if the LEDs have its chromaticity, or lack white's; else the colour of its
 * lightness and hue that is on their boundary. */
LumXyz lum_gamut_map (const LumGamut *gamut, LumXyz color);

/* Writes a duty for each primary. What cannot be shown is mapped and dimmed; but with ambient light
 * or a failed primary, the nearest colour is taken. */
LumReach lum_gamut_drive (const LumGamut *gamut, LumXyz wanted, LumCost cost, double *duties);

/* The duties whose colour is nearest to @wanted in L*a*b*. */
void lum_gamut_find_nearest (const LumGamut *gamut, LumXyz wanted, double *duties);

LumXyz lum_gamut_show (const LumGamut *gamut, const double *duties);

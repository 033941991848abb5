/* core/shapes/lum-spread.h: virtual pixels. A grid's LEDs are spread evenly and each gets one
 * value, while its pixels are the source: the places at which content is worked out. */
#pragma once

#include "lum-pixels.h"

typedef enum
{
  LUM_MODE_REAL,
  LUM_MODE_VIRTUAL,
  LUM_MODE_COMBINED,
  LUM_MODE_COMBINED_VIRTUAL,
} LumGridMode;

typedef struct
{
  int column, row;
} LumGridCell;

typedef struct
{
  float x, y;         /* in the shape's own coordinates */
  guint32 sources[4]; /* the shape's pixels, a quarter each, its own cell's first; all LUM_NO_POINT
                         if it has none */
  int color;          /* 0 to 2: red, green or blue */
  float share;        /* of a pixel's light and current in that colour */
} LumSpreadLed;

typedef struct
{
  GArray *leds;    /* LumSpreadLed, in the order of their values */
  double spacing;  /* between neighbouring LEDs, mm */
  double area;     /* of the LEDs that make up one pixel of the device, mm² */
  guint32 n_built; /* how many of those there are */
  int pixels_per_pitch;
} LumSpread;

typedef struct
{
  LumGridMode mode;
  gboolean is_squared;
  int columns, rows; /* of cells */
  double pitch;
} LumSpreading;

/* The source pixels across and down, and the place of the first and the pitch of them all. */
LumGridCell lum_spreading_count (const LumSpreading *spreading);
double lum_spreading_first (const LumSpreading *spreading);
double lum_spreading_pitch (const LumSpreading *spreading);

/* @cells are all the grid's, in wiring order. Pixels are known by their places, so that deleting or
 * rewiring some does no harm. */
LumSpread *lum_spread_new (const LumSpreading *spreading, const LumGridCell *cells,
                           const LumPixels *pixels);
void lum_spread_free (LumSpread *spread);

#include "lum-spread.h"

#include <string.h>

enum
{
  RED,
  GREEN,
  BLUE
};

typedef struct
{
  LumGridCell size;
  guint32 *pixels; /* row after row */
} Source;

LumGridCell
lum_spreading_count (const LumSpreading *spreading)
{
  return spreading->mode == LUM_MODE_COMBINED
             ? (LumGridCell){ 2 * spreading->columns - 1, 2 * spreading->rows - 1 }
             : (LumGridCell){ spreading->columns, spreading->rows };
}

double
lum_spreading_first (const LumSpreading *spreading)
{
  return spreading->pitch / 2;
}

double
lum_spreading_pitch (const LumSpreading *spreading)
{
  return spreading->mode == LUM_MODE_COMBINED ? spreading->pitch / 2 : spreading->pitch;
}

static Source
index_source (const LumSpreading *spreading, const LumPixels *pixels)
{
  Source source = { lum_spreading_count (spreading) };
  gsize n = (gsize) source.size.column * source.size.row;

  source.pixels = g_new (guint32, n);
  for (gsize i = 0; i < n; i++)
    source.pixels[i] = LUM_NO_POINT;
  for (guint32 i = pixels->n; i-- > 0;)
    {
      double column = round ((pixels->x[i] - lum_spreading_first (spreading))
                             / lum_spreading_pitch (spreading)),
             row = round ((pixels->y[i] - lum_spreading_first (spreading))
                          / lum_spreading_pitch (spreading));

      if (column >= 0 && row >= 0 && column < source.size.column && row < source.size.row)
        source.pixels[(gsize) row * source.size.column + (gsize) column] = i;
    }
  return source;
}

static guint32
pixel_at (const Source *source, int column, int row)
{
  return column >= 0 && row >= 0 && column < source->size.column && row < source->size.row
             ? source->pixels[(gsize) row * source->size.column + column]
             : LUM_NO_POINT;
}

/* Where one of a pair is missing, the other stands for both; and likewise where a whole pair is. */
static void
add_led (LumSpread *spread, LumSpreadLed led)
{
  for (int step = 1; step <= 2; step++)
    for (int k = 0; k < 4; k++)
      if (led.sources[k] == LUM_NO_POINT)
        led.sources[k] = led.sources[k ^ step];
  g_array_append_val (spread->leds, led);
}

/* Red and green above, blue and red below. */
static void
add_square (LumSpread *spread, const LumSpreading *spreading, const Source *source,
            LumGridCell cell)
{
  static const int colors[4] = { RED, GREEN, BLUE, RED };

  for (int k = 0; k < 4; k++)
    {
      int column = 2 * cell.column + k % 2, row = 2 * cell.row + k / 2;
      LumSpreadLed led = { (column + 0.5) * spread->spacing, (row + 0.5) * spread->spacing,
                           .color = colors[k], .share = colors[k] == RED ? 0.5f : 1 };

      for (int i = 0; i < 4; i++)
        led.sources[i] = spreading->mode == LUM_MODE_COMBINED
                             ? pixel_at (source, column - i % 2, row - i / 2)
                             : pixel_at (source, cell.column, cell.row);
      add_led (spread, led);
    }
}

/* Odd rows lie half a pitch right of even ones. The LED is number 2 of the pixel to its left,
 * number 1 of its own, and number 3 of one in the row above. */
static void
add_corner (LumSpread *spread, const LumSpreading *spreading, const Source *source,
            LumGridCell cell)
{
  gboolean is_odd = cell.row % 2;
  guint32 above = pixel_at (source, cell.column - !is_odd, cell.row - 1);
  double shift = spreading->is_squared ? 0 : is_odd ? 0.25 : -0.25;

  add_led (spread, (LumSpreadLed){ (cell.column + 0.5 + shift) * spread->spacing,
                                   (cell.row + 0.5) * spread->spacing,
                                   { pixel_at (source, cell.column, cell.row),
                                     pixel_at (source, cell.column - 1, cell.row), above, above },
                                   (cell.column + 2 * is_odd) % 3,
                                   1 });
}

LumSpread *
lum_spread_new (const LumSpreading *spreading, const LumGridCell *cells, const LumPixels *pixels)
{
  gboolean has_triangles = spreading->mode == LUM_MODE_COMBINED_VIRTUAL;
  guint32 n_cells = (guint32) spreading->columns * spreading->rows;
  Source source = index_source (spreading, pixels);
  LumSpread spread = { g_array_new (FALSE, FALSE, sizeof (LumSpreadLed)),
                       spreading->pitch / (has_triangles ? 1 : 2),
                       spreading->pitch * spreading->pitch * (has_triangles ? 3 : 1),
                       has_triangles ? (n_cells + 2) / 3 : n_cells,
                       spreading->mode == LUM_MODE_COMBINED ? 2 : 1 };

  for (guint32 i = 0; i < n_cells; i++)
    (has_triangles ? add_corner : add_square) (&spread, spreading, &source, cells[i]);
  g_free (source.pixels);
  return g_memdup2 (&spread, sizeof spread);
}

void
lum_spread_free (LumSpread *spread)
{
  g_array_unref (spread->leds);
  g_free (spread);
}

/* Colours are counted in bins of 6 bits a channel. Each new palette entry goes where the error is
 * greatest, and a few rounds of k-means then settle them. */
#include "lum-gif-palette.h"

#include <math.h>
#include <string.h>

#define N_BINS (1 << 18)
#define N_COLORS 256
#define ROUNDS 4

struct _LumGifPalette
{
  guint32 counts[N_BINS];
  gint16 nearest[N_BINS]; /* -1 until needed */
  guint32 colors[N_COLORS];
};

static guint
bin_of (int red, int green, int blue)
{
  return (guint) (red >> 2 << 12 | green >> 2 << 6 | blue >> 2);
}

static guint32
color_of_bin (guint bin)
{
  return 0xff020202U | (bin >> 12) << 18 | (bin >> 6 & 63) << 10 | (bin & 63) << 2;
}

static int
channel (guint32 color, int c)
{
  return (int) (color >> (16 - 8 * c) & 255);
}

static int
difference (guint32 a, guint32 b)
{
  int sum = 0;
  for (int c = 0; c < 3; c++)
    sum += (channel (a, c) - channel (b, c)) * (channel (a, c) - channel (b, c));
  return sum;
}

static int
find_nearest (const LumGifPalette *palette, guint bin)
{
  int best = 0, least = G_MAXINT;

  for (int i = 0; i < N_COLORS; i++)
    {
      int apart = difference (palette->colors[i], color_of_bin (bin));
      if (apart < least)
        {
          least = apart;
          best = i;
        }
    }
  return best;
}

LumGifPalette *
lum_gif_palette_new (void)
{
  LumGifPalette *palette = g_new0 (LumGifPalette, 1);
  memset (palette->nearest, 0xff, sizeof palette->nearest);
  return palette;
}

void
lum_gif_palette_free (LumGifPalette *palette)
{
  g_free (palette);
}

void
lum_gif_palette_study (LumGifPalette *palette, const guint32 *picture, gsize n_pixels)
{
  for (gsize i = 0; i < n_pixels; i++)
    palette->counts[bin_of (channel (picture[i], 0), channel (picture[i], 1),
                            channel (picture[i], 2))]++;
}

/* The root keeps a wide dark wall from taking the colours that small bright LEDs need. */
static double
weight_of (const LumGifPalette *palette, guint bin)
{
  return sqrt (palette->counts[bin]);
}

static void
seed (LumGifPalette *palette, const guint *bins, guint n)
{
  g_autofree int *errors = g_new (int, n + 1);

  for (guint k = 0; k < n; k++)
    errors[k] = 3 * 255 * 255;
  for (int i = 0; i < N_COLORS && n > 0; i++)
    {
      guint worst = 0;

      for (guint k = 1; k < n; k++)
        if (errors[k] * weight_of (palette, bins[k])
            > errors[worst] * weight_of (palette, bins[worst]))
          worst = k;
      palette->colors[i] = color_of_bin (bins[worst]);
      for (guint k = 0; k < n; k++)
        errors[k] = MIN (errors[k], difference (palette->colors[i], color_of_bin (bins[k])));
    }
}

static void
settle (LumGifPalette *palette, const guint *bins, guint n)
{
  double sums[N_COLORS][4] = { 0 };

  for (guint k = 0; k < n; k++)
    {
      double *sum = sums[find_nearest (palette, bins[k])], weight = weight_of (palette, bins[k]);

      for (int c = 0; c < 3; c++)
        sum[c] += weight * channel (color_of_bin (bins[k]), c);
      sum[3] += weight;
    }
  for (int i = 0; i < N_COLORS; i++)
    if (sums[i][3] > 0)
      palette->colors[i] = 0xff000000U | lround (sums[i][0] / sums[i][3]) << 16
                           | lround (sums[i][1] / sums[i][3]) << 8
                           | lround (sums[i][2] / sums[i][3]);
}

const guint32 *
lum_gif_palette_choose (LumGifPalette *palette)
{
  g_autofree guint *bins = g_new (guint, N_BINS);
  guint n = 0;

  for (guint bin = 0; bin < N_BINS; bin++)
    if (palette->counts[bin] > 0)
      bins[n++] = bin;
  seed (palette, bins, n);
  for (int round = 0; round < ROUNDS; round++)
    settle (palette, bins, n);
  return palette->colors;
}

void
lum_gif_palette_map (LumGifPalette *palette, const guint32 *picture, int width, int height,
                     guint8 *indices, gsize stride)
{
  static const int dither[2][2] = { { -3, 1 }, { 3, -1 } };

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        int shifted[3];

        for (int c = 0; c < 3; c++)
          shifted[c] =
              CLAMP (channel (picture[(gsize) y * width + x], c) + dither[y % 2][x % 2], 0, 255);

        guint bin = bin_of (shifted[0], shifted[1], shifted[2]);
        if (palette->nearest[bin] < 0)
          palette->nearest[bin] = (gint16) find_nearest (palette, bin);
        indices[y * stride + x] = (guint8) palette->nearest[bin];
      }
}

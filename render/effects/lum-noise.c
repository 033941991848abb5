#include "lum-noise.h"

/* The slope that a corner of the lattice has, taken as far as the point. */
static inline float
slope (int column, int row, int layer, float x, float y, float z)
{
  int bits = (int) (lum_dice (column, row, layer) * (1 << 24));
  return (x * ((float) (bits & 255) - 127.5f) + y * ((float) (bits >> 8 & 255) - 127.5f)
          + z * ((float) (bits >> 16) - 127.5f))
         / 127.5f;
}

float
lum_noise (float x, float y, float z, int period)
{
  int column = (int) floorf (x), row = (int) floorf (y), layer = (int) floorf (z);
  float sides[2];

  x -= (float) column;
  y -= (float) row;
  z -= (float) layer;
  for (int k = 0; k < 2; k++)
    {
      int at = lum_wrap (layer + k, period);
      float w = z - (float) k;
      float a = slope (column, row, at, x, y, w), b = slope (column + 1, row, at, x - 1, y, w),
            c = slope (column, row + 1, at, x, y - 1, w),
            d = slope (column + 1, row + 1, at, x - 1, y - 1, w);
      float upper = a + (b - a) * lum_smooth (x), lower = c + (d - c) * lum_smooth (x);

      sides[k] = upper + (lower - upper) * lum_smooth (y);
    }
  return lum_unit (0.5f + 1.1f * (sides[0] + (sides[1] - sides[0]) * lum_smooth (z)));
}

float
lum_clouds (float x, float y, float z, int period)
{
  return lum_unit (
      lum_noise (x, y, z, period)
      + 0.45f * (lum_noise (2.1f * x + 17.3f, 2.1f * y + 5.7f, 2 * z + 0.5f, 2 * period) - 0.5f));
}

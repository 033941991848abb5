#include "lum-drive.h"

#include <string.h>

#define BATCH 256

/* Where red, green and blue stand among a pixel's bytes. */
static void
find_slots (const LumDriveSettings *settings, gsize slots[3])
{
  const char *order = lum_drive_get_order (settings);
  for (int c = 0; c < 3; c++)
    slots[c] = strchr (order, "rgb"[c]) - order;
}

void
lum_drive_encode (const LumDriveSettings *settings, const LumLight *light, gsize n_pixels,
                  guint8 *drive)
{
  float gain = (float) (settings->brightness / 100), values[3 * BATCH] = { 0 };
  gsize slots[3];

  find_slots (settings, slots);
  for (gsize first = 0; first < n_pixels; first += BATCH)
    {
      gsize n = MIN (BATCH, n_pixels - first);

      for (gsize i = 0; i < n; i++)
        {
          values[3 * i + slots[0]] = light[first + i].r * gain;
          values[3 * i + slots[1]] = light[first + i].g * gain;
          values[3 * i + slots[2]] = light[first + i].b * gain;
        }
      if (lum_drive_get_curve (settings) == LUM_TRANSFER_SRGB)
        lum_srgb_encode (values, drive + 3 * first, 3 * n);
      else
        for (gsize i = 0; i < 3 * n; i++)
          drive[3 * first + i] = (guint8) (CLAMP (values[i], 0, 1) * 255 + 0.5f);
    }
}

void
lum_drive_decode (const LumDriveSettings *settings, const guint8 *drive, gsize n_pixels,
                  LumLight *light)
{
  float levels[256];
  gsize slots[3];

  find_slots (settings, slots);
  for (int i = 0; i < 256; i++)
    levels[i] = lum_drive_get_curve (settings) == LUM_TRANSFER_SRGB ? lum_srgb_decode_table ()[i]
                                                                    : (float) i / 255;
  for (gsize i = 0; i < n_pixels; i++)
    light[i] = (LumLight){ levels[drive[3 * i + slots[0]]], levels[drive[3 * i + slots[1]]],
                           levels[drive[3 * i + slots[2]]] };
}

/* Rings one pitch apart, inwards from the edge. Where a ring would fold onto itself, it becomes one
 * row down the middle. A pixel's own group is its ring; its letter is a further group. */
#include "lum-placer.h"

static void
use_ring (LumPlacer *placer, int ring)
{
  g_autofree char *name = g_strdup_printf ("ring %d", ring + 1);
  lum_placer_use_group (placer, name);
}

static void
use_ring_at (LumPlacer *placer, LumPoint point)
{
  double rings_in =
      (lum_piece_depth (placer->piece, point, INFINITY) - lum_placer_first_depth (placer))
      / placer->settings.pitch;
  use_ring (placer, MAX ((int) floor (rings_in + 0.4), 0));
}

gboolean
lum_place_concentric (LumPlacer *placer, GError **error)
{
  double pitch = placer->settings.pitch;
  guint32 first = placer->pixels->n;

  if (!lum_placer_allow (placer, lum_region_area (placer->piece->region) / (pitch * pitch), error))
    return FALSE;
  for (int ring = 0;; ring++)
    {
      g_autoptr (LumContours) contours =
          lum_placer_ring (placer, lum_placer_first_depth (placer) + ring * pitch);
      if (contours->len == 0)
        break;
      use_ring (placer, ring);
      if (!lum_placer_follow (placer, contours, LUM_FILL_SPACING, error))
        return FALSE;
    }

  g_autoptr (LumContours) middles = lum_placer_free_middles (placer, INFINITY);
  for (guint i = 0; i < middles->len; i++)
    {
      const LumContour *middle = middles->pdata[i];

      use_ring_at (placer, lum_contour_point (middle, middle->points->len / 2));
      if (!lum_placer_follow_one (placer, middle, LUM_FILL_SPACING, error))
        return FALSE;
    }
  if (!lum_placer_close_gaps (placer, use_ring_at, error))
    return FALSE;
  if (*placer->piece->part->name != '\0')
    lum_placer_collect (placer, placer->piece->part->name, first);
  return TRUE;
}

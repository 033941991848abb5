#include "lum-placer.h"

gboolean
lum_placer_allow (LumPlacer *placer, double more, GError **error)
{
  if (placer->pixels->n + more > LUM_MAX_PIXELS)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("A pitch of %s mm gives more than %d pixels. Use a larger pitch."),
                     LUM_NUMBER (placer->settings.pitch, 3), LUM_MAX_PIXELS);
  return lum_task_check (placer->task, error);
}

gboolean
lum_placer_is_free (const LumPlacer *placer, LumPoint point, double share)
{
  return lum_point_grid_nearest (placer->taken, point, share * placer->settings.pitch, LUM_NO_POINT)
         == LUM_NO_POINT;
}

LumPoint
lum_placer_keep_inset (const LumPlacer *placer, LumPoint point)
{
  double inset = placer->settings.inset;

  /* In a corner, moving away from one edge can near the other, so go round a few times. */
  for (int round = 0; round < 8 && inset > 0; round++)
    {
      LumPoint nearest = point;
      double distance = lum_edge_index_distance (placer->edges, point, inset, &nearest);

      if (distance <= 0 || distance > inset - LUM_PLACE_SLACK / 10)
        break;
      point = lum_point_mix (nearest, point, inset / distance);
    }
  return point;
}

void
lum_placer_add (LumPlacer *placer, LumPoint point, guint32 path, double along)
{
  lum_pixels_append (placer->pixels, (LumPixel){ point.x, point.y, placer->settings.pitch, along,
                                                 placer->group, path });
  if (placer->taken != NULL)
    lum_point_grid_add (placer->taken, point);
}

LumRegion *
lum_placer_inner_region (const LumPlacer *placer, double depth)
{
  g_autoptr (LumRegion) whole = lum_region_fill (placer->part->edges, LUM_FILL_EVEN_ODD);
  return lum_region_offset (whole, -depth);
}

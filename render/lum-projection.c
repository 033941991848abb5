#include "lum-projection.h"
#include "geometry/lum-point-grid.h"
#include "lum-param.h"

#include <string.h>

/* A square's side, as a share of the way to the nearest pixel along either axis. */
#define SQUARE_SHARE 0.75
/* The least dark between two squares, in raster pixels. */
#define LEAST_GAP 1
/* The clock patch's side, as a share of the raster's height. */
#define CLOCK_SHARE (1 / 18.0)

static void
fit_sign (LumProjection *projection, const LumPixels *pixels)
{
  int side = MAX ((int) (projection->height * CLOCK_SHARE), LUM_LEAST_SQUARE),
      margin = MAX (side / 4, 2);
  LumBox bounds = lum_pixels_footprint_bounds (pixels);
  LumBox room = { margin, margin, projection->width - margin, projection->height - margin };
  double clear = side + 3 * margin;
  LumAffine beside = lum_affine_fit (bounds, (LumBox){ clear, room.y0, room.x1, room.y1 });
  LumAffine below = lum_affine_fit (bounds, (LumBox){ room.x0, clear, room.x1, room.y1 });

  projection->clock = (LumRect){ margin, margin, side, side };
  projection->to_raster = beside.xx >= below.xx ? beside : below;
}

/* Two squares of at most these sides are LEAST_GAP apart before rounding to the raster, which moves
 * them together by less than one raster pixel; being whole, the gap stays at least LEAST_GAP. */
static int
side_for (double reach)
{
  return (int) MIN (reach * SQUARE_SHARE + 0.5, reach - LEAST_GAP);
}

static gboolean
refuse_pair (const LumProjection *projection, const LumPixels *pixels, guint32 i, guint32 other,
             GError **error)
{
  if (other == LUM_NO_POINT)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("At this size a pitch of %s mm leaves pixel %u less than %d projector "
                        "pixels. Use a larger pitch, or a projector with a finer raster."),
                     LUM_NUMBER (pixels->cell[i], 2), i, LUM_LEAST_SQUARE);
  return lum_fail (
      error, LUM_ERROR_DESIGN,
      _ ("Pixels %u and %u, at (%s, %s) mm, are only %s mm apart: too close for a %d × %d "
         "projector to light one without the other. Use a larger pitch, move overlapping shapes "
         "apart, or use a finer raster."),
      i, other, LUM_NUMBER (pixels->x[i], 1), LUM_NUMBER (pixels->y[i], 1),
      LUM_NUMBER (lum_distance (lum_pixels_point (pixels, i), lum_pixels_point (pixels, other)), 2),
      projection->width, projection->height);
}

static gboolean
place_squares (LumProjection *projection, const LumPixels *pixels, GError **error)
{
  double scale = projection->to_raster.xx;
  g_autoptr (LumPointGrid) grid = lum_point_grid_new (pixels->cell[0] * scale);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < pixels->n; i++)
    lum_point_grid_add (grid,
                        lum_affine_apply (&projection->to_raster, lum_pixels_point (pixels, i)));

  for (guint32 i = 0; i < pixels->n; i++)
    {
      LumPoint center = lum_point_grid_get (grid, i);
      double reach = pixels->cell[i] * scale;
      guint32 closest = LUM_NO_POINT;

      lum_point_grid_within (grid, center, reach * G_SQRT2, near);
      for (guint k = 0; k < near->len; k++)
        {
          guint32 other = g_array_index (near, guint32, k);
          LumPoint point = lum_point_grid_get (grid, other);
          double apart = MAX (fabs (point.x - center.x), fabs (point.y - center.y));

          if (other != i && apart < reach)
            {
              reach = apart;
              closest = other;
            }
        }

      int side = side_for (reach);
      if (side < LUM_LEAST_SQUARE)
        return refuse_pair (projection, pixels, i, closest, error);
      projection->squares[i] = (LumRect){ (int) floor (center.x - side / 2.0 + 0.5),
                                          (int) floor (center.y - side / 2.0 + 0.5), side, side };
      projection->least_side = MIN (projection->least_side, side);
    }
  return TRUE;
}

LumProjection *
lum_projection_new (const LumPixels *pixels, int width, int height, GError **error)
{
  g_autoptr (LumProjection) projection = g_new (LumProjection, 1);

  *projection = (LumProjection){ .width = width,
                                 .height = height,
                                 .n_squares = pixels->n,
                                 .squares = g_new (LumRect, pixels->n),
                                 .least_side = G_MAXINT };
  fit_sign (projection, pixels);
  return place_squares (projection, pixels, error) ? g_steal_pointer (&projection) : NULL;
}

void
lum_projection_free (LumProjection *projection)
{
  g_free (projection->squares);
  g_free (projection);
}

static void
fill (const LumRect *rect, guint8 level, guint8 *plane, gsize stride)
{
  for (int y = rect->y; y < rect->y + rect->height; y++)
    memset (plane + y * stride + rect->x, level, rect->width);
}

void
lum_projection_draw (const LumProjection *projection, const guint8 *bits, gboolean clock,
                     guint8 dark, guint8 light, guint8 *plane, gsize stride)
{
  fill (&projection->clock, clock ? light : dark, plane, stride);
  for (guint32 i = 0; i < projection->n_squares; i++)
    fill (&projection->squares[i], bits != NULL && bits[i] ? light : dark, plane, stride);
}

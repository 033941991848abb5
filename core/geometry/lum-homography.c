#include "lum-homography.h"

static double
cross (LumPoint origin, LumPoint a, LumPoint b)
{
  return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

gboolean
lum_quad_is_convex (const LumPoint *corners)
{
  for (int i = 0; i < 4; i++)
    if (!(cross (corners[i], corners[(i + 1) % 4], corners[(i + 2) % 4])
              * cross (corners[0], corners[1], corners[2])
          > 0))
      return FALSE;
  return TRUE;
}

void
lum_quad_of_box (LumBox box, LumPoint corners[4])
{
  for (int i = 0; i < 4; i++)
    corners[i] = (LumPoint){ i == 1 || i == 2 ? box.x1 : box.x0, i >= 2 ? box.y1 : box.y0 };
}

/* Solved for the unit square, and then scaled to the box. */
LumHomography
lum_homography_new (LumBox box, const LumPoint corners[4])
{
  const LumPoint *p = corners;
  double determinant = cross (p[2], p[1], p[3]);
  LumPoint skew = { p[0].x - p[1].x - p[3].x + 2 * p[2].x, p[0].y - p[1].y - p[3].y + 2 * p[2].y };
  double g = cross (p[2], skew, p[3]) / determinant, h = cross (p[2], p[1], skew) / determinant;
  LumHomography map = { { { p[1].x * (1 + g) - p[0].x, p[3].x * (1 + h) - p[0].x, p[0].x },
                          { p[1].y * (1 + g) - p[0].y, p[3].y * (1 + h) - p[0].y, p[0].y },
                          { g, h, 1 } } };

  for (int row = 0; row < 3; row++)
    {
      map.m[row][0] /= lum_box_width (box);
      map.m[row][1] /= lum_box_height (box);
      map.m[row][2] -= map.m[row][0] * box.x0 + map.m[row][1] * box.y0;
    }
  return map;
}

static double
dot (const double row[3], LumPoint point)
{
  return row[0] * point.x + row[1] * point.y + row[2];
}

LumPoint
lum_homography_apply (const LumHomography *map, LumPoint point)
{
  double w = dot (map->m[2], point);
  return w > 0 ? (LumPoint){ dot (map->m[0], point) / w, dot (map->m[1], point) / w }
               : (LumPoint){ INFINITY, INFINITY };
}

double
lum_homography_scale (const LumHomography *map, LumPoint point)
{
  const double step = 0.01;

  return sqrt (fabs (cross (lum_homography_apply (map, point),
                            lum_homography_apply (map, (LumPoint){ point.x + step, point.y }),
                            lum_homography_apply (map, (LumPoint){ point.x, point.y + step }))))
         / step;
}

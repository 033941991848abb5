#include "lum-point.h"

LumAffine
lum_affine_rotation (double degrees, LumPoint pivot)
{
  double c = cos (degrees * G_PI / 180), s = sin (degrees * G_PI / 180);

  if (fmod (degrees, 90) == 0)
    {
      c = round (c);
      s = round (s);
    }
  return (LumAffine){
    c, s, -s, c, pivot.x - c * pivot.x + s * pivot.y, pivot.y - s * pivot.x - c * pivot.y
  };
}

LumAffine
lum_affine_then (LumAffine first, LumAffine second)
{
  LumPoint origin = lum_affine_apply (&second, (LumPoint){ first.dx, first.dy });

  return (LumAffine){
    second.xx * first.xx + second.xy * first.yx,
    second.yx * first.xx + second.yy * first.yx,
    second.xx * first.xy + second.xy * first.yy,
    second.yx * first.xy + second.yy * first.yy,
    origin.x,
    origin.y,
  };
}

LumAffine
lum_affine_invert (LumAffine map)
{
  double determinant = map.xx * map.yy - map.xy * map.yx;
  LumAffine inverse = {
    map.yy / determinant, -map.yx / determinant, -map.xy / determinant, map.xx / determinant, 0, 0
  };
  LumPoint origin = lum_affine_apply (&inverse, (LumPoint){ -map.dx, -map.dy });

  inverse.dx = origin.x;
  inverse.dy = origin.y;
  return inverse;
}

double
lum_affine_scale (const LumAffine *map)
{
  return sqrt (fabs (map->xx * map->yy - map->xy * map->yx));
}

LumBox
lum_affine_apply_box (const LumAffine *map, LumBox box)
{
  LumBox result = LUM_BOX_EMPTY;

  for (int i = 0; i < 4 && !lum_box_is_empty (box); i++)
    lum_box_include (&result, lum_affine_apply (map, (LumPoint){ i & 1 ? box.x1 : box.x0,
                                                                 i & 2 ? box.y1 : box.y0 }));
  return result;
}

LumAffine
lum_affine_fit (LumBox box, LumBox room)
{
  double scale = MIN (lum_box_width (room) / lum_box_width (box),
                      lum_box_height (room) / lum_box_height (box));
  LumPoint from = lum_box_center (box), to = lum_box_center (room);
  return lum_affine_scaling (scale, scale, to.x - from.x * scale, to.y - from.y * scale);
}

int
lum_compare_doubles (gconstpointer a, gconstpointer b)
{
  double left = *(const double *) a, right = *(const double *) b;
  return (left > right) - (left < right);
}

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

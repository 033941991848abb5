#include "lum-draw.h"

/* Cairo's coordinates overflow at 2^23; a deep zoom puts far points beyond that. */
#define FAR 4e6

void
lum_draw_contours (cairo_t *cr, const LumContours *contours, const LumAffine *map)
{
  for (guint i = 0; i < contours->len; i++)
    {
      const LumContour *contour = contours->pdata[i];

      cairo_new_sub_path (cr);
      for (guint k = 0; k < contour->points->len; k++)
        {
          LumPoint point = lum_affine_apply (map, lum_contour_point (contour, k));
          cairo_line_to (cr, CLAMP (point.x, -FAR, FAR), CLAMP (point.y, -FAR, FAR));
        }
      if (contour->closed)
        cairo_close_path (cr);
    }
}

void
lum_draw_set_color (cairo_t *cr, LumSrgb color, double alpha)
{
  cairo_set_source_rgba (cr, (color >> 16 & 255) / 255.0, (color >> 8 & 255) / 255.0,
                         (color & 255) / 255.0, alpha);
}

/* core/geometry/lum-point.h: points, boxes and affine maps. Millimetres; y grows downwards. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x, y;
} LumPoint;

typedef struct
{
  double x0, y0, x1, y1;
} LumBox;

/* x' = xx·x + xy·y + dx; y' = yx·x + yy·y + dy. The order is that of SVG and Cairo. */
typedef struct
{
  double xx, yx, xy, yy, dx, dy;
} LumAffine;

#define LUM_BOX_EMPTY ((LumBox){ INFINITY, INFINITY, -INFINITY, -INFINITY })
#define LUM_AFFINE_IDENTITY ((LumAffine){ 1, 0, 0, 1, 0, 0 })

/* No coordinate lies farther from the origin than this: 1 km. */
#define LUM_MAX_COORDINATE 1e6

static inline double
lum_distance_squared (LumPoint a, LumPoint b)
{
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static inline double
lum_distance (LumPoint a, LumPoint b)
{
  return sqrt (lum_distance_squared (a, b));
}

/* @a at share 0, @b at share 1. */
static inline LumPoint
lum_point_mix (LumPoint a, LumPoint b, double share)
{
  return (LumPoint){ a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share };
}

/* How far the way from @a through @b to @c turns, 0 to π; 0 if two of them coincide. */
static inline double
lum_turn (LumPoint a, LumPoint b, LumPoint c)
{
  double ux = b.x - a.x, uy = b.y - a.y, vx = c.x - b.x, vy = c.y - b.y;
  double cross = fabs (ux * vy - uy * vx), dot = ux * vx + uy * vy;
  return cross == 0 && dot == 0 ? 0 : atan2 (cross, dot);
}

/* The point of the segment @a–@b that is nearest to @p. */
static inline LumPoint
lum_segment_nearest (LumPoint a, LumPoint b, LumPoint p)
{
  double squared = lum_distance_squared (a, b);
  double share =
      squared > 0 ? ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / squared : 0;
  return lum_point_mix (a, b, CLAMP (share, 0, 1));
}

static inline gboolean
lum_box_is_empty (LumBox box)
{
  return !(box.x0 <= box.x1 && box.y0 <= box.y1);
}

static inline double
lum_box_width (LumBox box)
{
  return lum_box_is_empty (box) ? 0 : box.x1 - box.x0;
}

static inline double
lum_box_height (LumBox box)
{
  return lum_box_is_empty (box) ? 0 : box.y1 - box.y0;
}

static inline LumPoint
lum_box_center (LumBox box)
{
  return (LumPoint){ (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 };
}

static inline LumBox
lum_box_union (LumBox a, LumBox b)
{
  return (LumBox){ MIN (a.x0, b.x0), MIN (a.y0, b.y0), MAX (a.x1, b.x1), MAX (a.y1, b.y1) };
}

static inline LumBox
lum_box_between (LumPoint a, LumPoint b)
{
  return (LumBox){ MIN (a.x, b.x), MIN (a.y, b.y), MAX (a.x, b.x), MAX (a.y, b.y) };
}

static inline void
lum_box_include (LumBox *box, LumPoint p)
{
  *box = lum_box_union (*box, (LumBox){ p.x, p.y, p.x, p.y });
}

static inline LumBox
lum_box_grow (LumBox box, double by)
{
  return (LumBox){ box.x0 - by, box.y0 - by, box.x1 + by, box.y1 + by };
}

static inline gboolean
lum_box_contains (LumBox box, LumPoint p)
{
  return p.x >= box.x0 && p.x <= box.x1 && p.y >= box.y0 && p.y <= box.y1;
}

static inline gboolean
lum_box_holds (LumBox outer, LumBox inner)
{
  return inner.x0 >= outer.x0 && inner.y0 >= outer.y0 && inner.x1 <= outer.x1
         && inner.y1 <= outer.y1;
}

/* Whether a shape within @box keeps to LUM_MAX_COORDINATE however it is turned and placed. */
static inline gboolean
lum_box_is_in_range (LumBox box)
{
  return lum_box_holds (lum_box_grow ((LumBox){ 0 }, LUM_MAX_COORDINATE / 2), box);
}

static inline gboolean
lum_box_overlaps (LumBox a, LumBox b)
{
  return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static inline LumPoint
lum_affine_apply (const LumAffine *map, LumPoint p)
{
  return (LumPoint){ map->xx * p.x + map->xy * p.y + map->dx,
                     map->yx * p.x + map->yy * p.y + map->dy };
}

/* Scales about the origin, then moves. */
static inline LumAffine
lum_affine_scaling (double scale_x, double scale_y, double dx, double dy)
{
  return (LumAffine){ scale_x, 0, 0, scale_y, dx, dy };
}

/* Turns clockwise on screen about @pivot. Quarter turns are exact. */
LumAffine lum_affine_rotation (double degrees, LumPoint pivot);

/* The box around @box put through @map. */
LumBox lum_affine_apply_box (const LumAffine *map, LumBox box);

/* Scales @box, as large as it goes, into the middle of @room. */
LumAffine lum_affine_fit (LumBox box, LumBox room);

/* The map that applies @first, then @second. */
LumAffine lum_affine_then (LumAffine first, LumAffine second);

/* @map must not be singular. */
LumAffine lum_affine_invert (LumAffine map);

/* The factor by which @map scales lengths, on average over all directions. */
double lum_affine_scale (const LumAffine *map);

/* For sorting arrays of double. */
int lum_compare_doubles (gconstpointer a, gconstpointer b);

/* Pixels along lines: corners first, then each stretch between them divided evenly. */
#include "geometry/lum-track.h"
#include "lum-placer.h"

#define CORNER_TURN (35 * G_PI / 180)
/* Turning is judged over this share of the pitch, so a slightly rounded corner is a corner. */
#define CORNER_WINDOW 0.1
/* Where two edges run closer than this share of the pitch, only one gets pixels. */
#define OUTLINE_SPACING 0.5

typedef struct
{
  double along, turn;
  LumPoint point;
} Stop;

typedef struct
{
  LumPlacer *placer;
  LumTrack track;
  double share;
  gboolean keep_inset;
  GArray *stops;
  LumPointGrid *own; /* the stops' points */
} Walk;

static int
compare_sharpest_first (gconstpointer a, gconstpointer b)
{
  /* Corners that differ only by rounding keep their order along the line. */
  double left = round (((const Stop *) a)->turn * 100),
         right = round (((const Stop *) b)->turn * 100);
  return (left < right) - (left > right);
}

static int
compare_along (gconstpointer a, gconstpointer b)
{
  double left = ((const Stop *) a)->along, right = ((const Stop *) b)->along;
  return (left > right) - (left < right);
}

static void
try_stop (Walk *walk, double along)
{
  Stop stop = { along, 0, lum_track_point (&walk->track, along) };

  if (walk->keep_inset)
    stop.point = lum_placer_keep_inset (walk->placer, stop.point);
  if (!lum_placer_is_free (walk->placer, stop.point, walk->share)
      || lum_point_grid_nearest (walk->own, stop.point, walk->share * walk->placer->settings.pitch,
                                 LUM_NO_POINT)
             != LUM_NO_POINT)
    return;
  lum_point_grid_add (walk->own, stop.point);
  g_array_append_val (walk->stops, stop);
}

static void
stop_at_corners (Walk *walk)
{
  const LumContour *contour = walk->track.contour;
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (Stop));
  double window = MIN (CORNER_WINDOW * walk->placer->settings.pitch, walk->track.length / 16);

  for (guint i = 0; i < contour->points->len; i++)
    {
      gboolean is_end = !contour->closed && (i == 0 || i == contour->points->len - 1);
      Stop corner = { .along = walk->track.reach[i] };

      corner.turn = is_end ? 2 * G_PI : lum_track_turn (&walk->track, corner.along, window);
      if (corner.turn >= CORNER_TURN)
        g_array_append_val (corners, corner);
    }

  g_array_sort (corners, compare_sharpest_first);
  for (guint i = 0; i < corners->len; i++)
    try_stop (walk, g_array_index (corners, Stop, i).along);
  g_array_sort (walk->stops, compare_along);
}

static void
divide (Walk *walk, double from, double to)
{
  double pitches = (to - from) / walk->placer->settings.pitch;
  int steps = (int) pitches;

  /* Whichever whole number of steps is nearer to the pitch by ratio. */
  if (pitches * pitches > (double) steps * (steps + 1))
    steps++;
  for (int i = 1; i < steps; i++)
    try_stop (walk, from + (to - from) * i / steps);
}

gboolean
lum_placer_follow (LumPlacer *placer, const LumContour *contour, double share, gboolean keep_inset,
                   GError **error)
{
  if (contour->points->len == 0)
    return TRUE;
  if (!lum_placer_allow (placer, lum_contour_length (contour) / placer->settings.pitch, error))
    return FALSE;

  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  g_autoptr (LumPointGrid) own = lum_point_grid_new (placer->settings.pitch);
  Walk walk = { placer, { 0 }, share, keep_inset, stops, own };

  lum_track_init (&walk.track, contour);
  stop_at_corners (&walk);

  guint n_corners = stops->len;
  double length = walk.track.length;
  double origin = contour->closed && n_corners > 0 ? g_array_index (stops, Stop, 0).along : 0;
  double from = origin;

  if (n_corners == 0)
    try_stop (&walk, 0);
  for (guint i = 0; i <= n_corners; i++)
    {
      double to = i < n_corners ? g_array_index (stops, Stop, i).along : origin + length;
      divide (&walk, from, to);
      from = to;
    }
  lum_track_clear (&walk.track);

  g_array_sort (stops, compare_along);
  guint32 path = stops->len > 0 ? lum_pixels_add_path (placer->pixels, length, contour->closed) : 0;
  for (guint i = 0; i < stops->len; i++)
    lum_placer_add (placer, g_array_index (stops, Stop, i).point, path,
                    g_array_index (stops, Stop, i).along - origin);
  return TRUE;
}

gboolean
lum_place_outline (LumPlacer *placer, GError **error)
{
  gboolean is_pen = placer->part->lines->len > 0;
  g_autoptr (LumContours) contours = NULL;

  if (is_pen || placer->settings.inset == 0)
    contours = g_ptr_array_ref (is_pen ? placer->part->lines : placer->part->edges);
  else
    {
      g_autoptr (LumRegion) inner = lum_placer_inner_region (placer, placer->settings.inset);
      contours = lum_region_edges (inner);
    }

  for (guint i = 0; i < contours->len; i++)
    if (!lum_placer_follow (placer, contours->pdata[i], OUTLINE_SPACING, !is_pen, error))
      return FALSE;
  return TRUE;
}

#include "lum-track.h"

void
lum_track_init (LumTrack *track, const LumContour *contour)
{
  guint n = lum_contour_n_segments (contour);

  track->contour = contour;
  track->reach = g_new0 (double, n + 1);
  for (guint i = 0; i < n; i++)
    track->reach[i + 1] =
        track->reach[i]
        + lum_distance (lum_contour_point (contour, i), lum_contour_point (contour, i + 1));
  track->length = track->reach[n];
}

void
lum_track_clear (LumTrack *track)
{
  g_clear_pointer (&track->reach, g_free);
}

LumPoint
lum_track_point (const LumTrack *track, double along)
{
  if (track->length <= 0)
    return lum_contour_point (track->contour, 0);
  along = track->contour->closed ? along - floor (along / track->length) * track->length
                                 : CLAMP (along, 0, track->length);

  guint low = 0, high = lum_contour_n_segments (track->contour);
  while (high - low > 1)
    {
      guint middle = (low + high) / 2;
      if (track->reach[middle] <= along)
        low = middle;
      else
        high = middle;
    }

  double span = track->reach[high] - track->reach[low];
  return lum_point_mix (lum_contour_point (track->contour, low),
                        lum_contour_point (track->contour, high),
                        span > 0 ? (along - track->reach[low]) / span : 0);
}

double
lum_track_turn (const LumTrack *track, double along, double window)
{
  return lum_turn (lum_track_point (track, along - window), lum_track_point (track, along),
                   lum_track_point (track, along + window));
}

void
lum_track_append (const LumTrack *track, double from, double to, LumContour *contour)
{
  lum_contour_line_to (contour, lum_track_point (track, from));
  for (guint i = 1; i < lum_contour_n_segments (track->contour) && track->reach[i] < to; i++)
    if (track->reach[i] > from)
      lum_contour_line_to (contour, lum_contour_point (track->contour, i));
  lum_contour_line_to (contour, lum_track_point (track, to));
}

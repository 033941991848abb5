/* core/geometry/lum-track.h: a contour measured along its length. */
#pragma once

#include "lum-contour.h"

typedef struct
{
  const LumContour *contour; /* borrowed; not empty */
  double *reach;             /* the distance along it of each point, and of its end */
  double length;
} LumTrack;

void lum_track_init (LumTrack *track, const LumContour *contour);
void lum_track_clear (LumTrack *track);

/* The point @along the track. Past the ends, a closed track goes round and an open one stops. */
LumPoint lum_track_point (const LumTrack *track, double along);

/* Appends the stretch from @from to @to, which lie within the track, to @contour. */
void lum_track_append (const LumTrack *track, double from, double to, LumContour *contour);

/* How far the track turns at @along, 0 to π, judged between @window before and after. */
double lum_track_turn (const LumTrack *track, double along, double window);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LumTrack, lum_track_clear)

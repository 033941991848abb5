/* core/place/lum-place.h: lays pixels on an outline. The same input gives the same pixels. */
#pragma once

#include "geometry/lum-outline.h"
#include "lum-param.h"
#include "lum-pixels.h"
#include "lum-task.h"

typedef struct
{
  int method; /* an index into the choices of `place` */
  double pitch, inset, angle;
} LumPlacement;

/* Fills a LumPlacement. */
extern const LumSection lum_section_placement;

/* Returns: (transfer full): at least one pixel, or NULL. Parts left dark are noted in @task. */
LumPixels *lum_place (const LumOutline *outline, const LumPlacement *placement, LumTask *task,
                      GError **error);

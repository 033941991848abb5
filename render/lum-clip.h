/* render/lum-clip.h: a kind of content.
 *
 * What a clip paints depends only on its settings, its pixels and the time. It may keep state to
 * be quick, but never to remember. It knows nothing of wiring. */
#pragma once

#include "lum-item.h"

/* What a clip is asked to paint on. */
typedef struct
{
  const LumItem *clip;
  const LumPixels *pixels; /* those that it is aimed at; at least one */
  LumBox bounds;           /* of their footprints */
} LumStage;

typedef struct
{
  LumTime time;   /* since the clip's start */
  LumMicros span; /* from its start to its end */
} LumMoment;

typedef struct
{
  LumKind kind; /* its sections include lum_section_timing */

  /* Optional. How long one run of the content takes, or 0 if it has no length of its own. */
  LumMicros (*length) (const LumStage *stage);

  /* Optional. Returns state that lasts while @stage does, on one thread; or NULL with @error. */
  gpointer (*open) (const LumStage *stage, GError **error);
  GDestroyNotify close;

  /* Writes one paint for each of the stage's pixels. */
  gboolean (*paint) (const LumStage *stage, gpointer state, LumMoment moment, LumPaint *paints,
                     GError **error);
} LumClipKind;

typedef struct
{
  const char *target;
  LumMicros start, duration; /* a duration of 0 runs to the end of the show */
  double opacity;            /* percent */
} LumTiming;

/* Fills a LumTiming. */
extern const LumSection lum_section_timing;

extern const LumClipKind lum_clip_solid, lum_clip_chase, lum_clip_text;

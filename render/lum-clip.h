/* render/lum-clip.h: a kind of content.
 *
 * What a clip paints depends only on its settings, its pixels and the moment. It may keep state to
 * be quick, but never to remember. */
#pragma once

#include "lum-layout.h"
#include "lum-sign.h"
#include "show/lum-gradient.h"
#include "show/lum-timing.h"

/* What a clip is asked to paint on. */
typedef struct
{
  const LumItem *clip;
  const LumSettings *settings; /* the clip's, with keyframes at their values of the moment */
  const LumPixels *pixels;     /* those that it is aimed at; at least one */
  LumBox bounds;               /* of their footprints */
  const LumLayout *layout;
  const guint32 *indices; /* of its pixels in the layout, ascending */
  LumResponse response;   /* the sign's */
} LumStage;

typedef struct
{
  LumTime time;   /* of the content: since the clip's start, and what it skips */
  LumMicros span; /* from the clip's start to its end */
  gint64 clock;   /* the time of day, in microseconds since 1970 */
} LumMoment;

/* Where a kind stands in the gallery. */
typedef enum
{
  LUM_FAMILY_NONE,
  LUM_FAMILY_SHAPES,
  LUM_FAMILY_COLORS,
  LUM_FAMILY_NATURE,
  LUM_FAMILY_SPARKS,
  LUM_N_FAMILIES,
} LumFamily;

typedef struct
{
  LumKind kind; /* its sections end with LUM_CLIP_SECTIONS */
  LumFamily family;

  /* Optional. How long one run of the content takes, or 0 if it has no length of its own. */
  LumMicros (*length) (const LumStage *stage);

  /* Optional. For content from a file that may change: a number that changes when it does. */
  guint64 (*stamp) (const LumStage *stage);

  /* Optional. Returns state that lasts while @stage does, on one thread; or NULL with @error. */
  gpointer (*open) (const LumStage *stage, GError **error);
  GDestroyNotify close;

  /* Writes one paint for each of the stage's pixels. */
  gboolean (*paint) (const LumStage *stage, gpointer state, LumMoment moment, LumPaint *paints,
                     GError **error);
} LumClipKind;

static inline const void *
lum_stage_section (const LumStage *stage, const LumSection *section)
{
  return lum_settings_section (stage->settings, section);
}

/* A kind's `paint`, if its state is the paints themselves. */
gboolean lum_paint_as_opened (const LumStage *stage, gpointer state, LumMoment moment,
                              LumPaint *paints, GError **error);

/* Whether the pixels lie in the cells of one upright grid. */
gboolean lum_stage_is_matrix (const LumStage *stage);

/* 2 if they are all of one grid in the combined mode, which has two to a pitch; else 1. */
int lum_stage_pixels_per_pitch (const LumStage *stage);

/* How far the speed @key has carried the content by @moment. */
double lum_stage_travel (const LumStage *stage, const char *key, LumMoment moment);

/* How long that speed takes to carry it @distance, or 0 if it never does. */
LumMicros lum_stage_time_to_travel (const LumStage *stage, const char *key, double distance);

/* How many cycles of @size the speed @key has completed by @moment, when it is bent so that the
 * clip holds a whole number of them and so repeats without a jump. @n_cycles gets that number,
 * which is at least 1; the result is from 0 up to it. */
double lum_stage_cycles (const LumStage *stage, const char *key, double size, LumMoment moment,
                         int *n_cycles);

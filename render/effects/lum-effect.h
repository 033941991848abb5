/* render/effects/lum-effect.h: a clip that is a function of each pixel's true position.
 *
 * An effect's time is counted in cycles. It must look the same at the end of the last as at the
 * start of the first, and then every clip of it repeats without a jump. */
#pragma once

#include "lum-figure.h"
#include "lum-noise.h"

typedef struct
{
  const void *own; /* the struct of the effect's own section */
  const LumGradient *palette;
  const LumPixels *pixels;
  const LumFigure *figure;

  int cycle, n_cycles; /* @cycle is from 0 up to @n_cycles */
  float phase;         /* within the cycle, from 0 up to 1 */

  /* Scene units: the origin is the stage's middle, y is downwards, and its area is about 1. */
  float x0, y0, per_mm;
  float width, height, pitch;
  float turn_x, turn_y; /* the way that `angle` points, for the effects that have it */
} LumEffectScene;

typedef struct
{
  LumClipKind clip;
  LumNeeds needs;
  LumPaint (*shade) (const LumEffectScene *scene, guint32 pixel);
} LumEffect;

/* `palette`, `speed` and `reverse`. */
extern const LumSection lum_section_look;

gpointer lum_effect_open (const LumStage *stage, GError **error);
gboolean lum_effect_paint (const LumStage *stage, gpointer state, LumMoment moment,
                           LumPaint *paints, GError **error);

/* For a kind that paints in its own way. */
LumEffectScene lum_effect_scene (const LumStage *stage, const LumFigure *figure, LumMoment moment);

/* The `clip` of a LumEffect. @own is its section, and the rest are its first palette and speed. */
#define LUM_EFFECT_CLIP(id_, family_, label_, help_, own, ...)                                     \
  {                                                                                                \
    .kind = { .role = LUM_ROLE_CLIP,                                                               \
              .id = (id_),                                                                         \
              .label = (label_),                                                                   \
              .help = (help_),                                                                     \
              .icon = "lum-effect-symbolic",                                                       \
              .sections = { (own), &lum_section_look, LUM_CLIP_SECTIONS },                         \
              .initial = { __VA_ARGS__ } },                                                        \
    .family = (family_), .open = lum_effect_open, .close = (GDestroyNotify) lum_figure_free,       \
    .paint = lum_effect_paint                                                                      \
  }

static inline float
lum_scene_x (const LumEffectScene *scene, guint32 i)
{
  return (scene->pixels->x[i] - scene->x0) * scene->per_mm;
}

static inline float
lum_scene_y (const LumEffectScene *scene, guint32 i)
{
  return (scene->pixels->y[i] - scene->y0) * scene->per_mm;
}

/* From 0 in the middle to 1 at the corners. */
static inline float
lum_scene_radius (const LumEffectScene *scene, guint32 i)
{
  float x = lum_scene_x (scene, i), y = lum_scene_y (scene, i);
  return 2
         * sqrtf ((x * x + y * y) / (scene->width * scene->width + scene->height * scene->height));
}

/* In rounds, clockwise. */
static inline float
lum_scene_bearing (const LumEffectScene *scene, guint32 i)
{
  return atan2f (lum_scene_y (scene, i), lum_scene_x (scene, i)) / LUM_TAU;
}

/* In scene units: the way that `angle` points, and square to it. */
static inline float
lum_scene_ahead (const LumEffectScene *scene, guint32 i)
{
  return lum_scene_x (scene, i) * scene->turn_x + lum_scene_y (scene, i) * scene->turn_y;
}

static inline float
lum_scene_aside (const LumEffectScene *scene, guint32 i)
{
  return lum_scene_y (scene, i) * scene->turn_x - lum_scene_x (scene, i) * scene->turn_y;
}

/* From 0 to 1 across the stage, the way that `angle` points. */
static inline float
lum_scene_sweep (const LumEffectScene *scene, guint32 i)
{
  return 0.5f
         + lum_scene_ahead (scene, i)
               / (scene->width * fabsf (scene->turn_x) + scene->height * fabsf (scene->turn_y));
}

/* For lum_noise(), with @n_cycles as the period. */
static inline float
lum_scene_time (const LumEffectScene *scene)
{
  return (float) scene->cycle + scene->phase;
}

/* The life of something that starts anew in each cycle, @delay cycles late. @age gets 0 up to 1.
 * Returns a number that tells this life from the others. */
static inline guint32
lum_scene_life (const LumEffectScene *scene, float delay, float *age)
{
  float lives = floorf (scene->phase - delay);

  *age = scene->phase - delay - lives;
  return lum_wrap (scene->cycle + (int) lives, scene->n_cycles);
}

/* How many times a pattern @spacing pixels long fits on the path before pixel @i. It is stretched
 * so that it closes around a closed path. */
static inline float
lum_pixels_laps (const LumPixels *pixels, guint32 i, double spacing)
{
  const LumPath *path = lum_pixels_path (pixels, pixels->path[i]);
  float period = (float) spacing * pixels->cell[i];

  if (path->closed && path->length > 0)
    period = path->length / MAX (roundf (path->length / period), 1);
  return pixels->along[i] / period;
}

/* @light at @level, 0 to 1 as the eye judges it, over whatever lies below. */
static inline LumPaint
lum_glow (LumLight light, float level)
{
  level = lum_unit (level);
  return lum_paint_of (light, level * level);
}

/* @light at @level, hiding what lies below. */
static inline LumPaint
lum_coat (LumLight light, float level)
{
  LumPaint paint = lum_glow (light, level);

  paint.a = 1;
  return paint;
}

static inline LumPaint
lum_brighter (LumPaint a, LumPaint b)
{
  return (LumPaint){ MAX (a.r, b.r), MAX (a.g, b.g), MAX (a.b, b.b), MAX (a.a, b.a) };
}

#define LUM_WHITE ((LumLight){ 1, 1, 1 })

/* A parameter for effects with a direction. */
#define LUM_ANGLE_KNOB(Struct, initial)                                                            \
  LUM_KNOB (Struct, angle, N_ ("Direction"), N_ ("Clockwise from the right; 90 is downwards"),     \
            N_ ("°"), -3600, 3600, initial)

/* One for effects whose features can be any size. */
#define LUM_SIZE_KNOB(Struct)                                                                      \
  LUM_KNOB (Struct, size, N_ ("Size"), N_ ("How large the pattern is"), N_ ("%"), 5, 1000, "100")

/* Each flies down a lane of its own, once in a cycle. */
#include "effects/lum-effects.h"

typedef struct
{
  double density, tail, angle;
} Meteors;

static const LumParam params[] = {
  LUM_KNOB (Meteors, density, N_ ("Density"), N_ ("How many there are"), N_ ("%"), 1, 100, "55"),
  LUM_KNOB (Meteors, tail, N_ ("Tail"), N_ ("How long each is, as a share of the sign"), N_ ("%"),
            5, 100, "45"),
  LUM_ANGLE_KNOB (Meteors, "25"),
  { NULL },
};

static const LumSection section = { N_ ("Meteors"), params, sizeof (Meteors) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Meteors *own = scene->own;
  float breadth = MAX (0.06f, 2 * scene->pitch), lanes = lum_scene_aside (scene, i) / breadth,
        tail = (float) own->tail / 100;
  LumPaint paint = { 0 };

  for (int lane = (int) floorf (lanes); lane <= (int) floorf (lanes) + 1; lane++)
    {
      float age;
      guint32 life = lum_scene_life (scene, lum_dice (lane, 0, 1), &age);
      float behind = (age * (1 + tail) - lum_scene_sweep (scene, i)) / tail;
      float level = lum_smooth (behind / 0.06f) * lum_unit (1.06f - 1.06f * behind);

      if (lum_dice (lane, life, 2) < own->density / 100)
        paint = lum_brighter (
            paint, lum_glow (lum_gradient_at (scene->palette, level * level),
                             level * lum_unit (1.6f - 2 * fabsf (lanes - (float) lane))));
    }
  return paint;
}

const LumEffect lum_effect_meteors = {
  .clip =
      LUM_EFFECT_CLIP ("meteors", LUM_FAMILY_SPARKS, N_ ("Meteors"),
                       N_ ("Shooting stars with long tails"), &section, "palette=ice", "speed=0.6"),
  .shade = shade,
};

#include "effects/lum-effects.h"

typedef struct
{
  double density, size;
} Bubbles;

static const LumParam params[] = {
  LUM_KNOB (Bubbles, density, N_ ("Density"), N_ ("How many there are"), N_ ("%"), 1, 100, "75"),
  LUM_SIZE_KNOB (Bubbles),
  { NULL },
};

static const LumSection section = { N_ ("Bubbles"), params, sizeof (Bubbles) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Bubbles *own = scene->own;
  float side = MAX (0.35f * (float) own->size / 100, 7 * scene->pitch),
        lanes = lum_scene_x (scene, i) / (side / 2);
  LumPaint paint = { 0 };

  for (int lane = (int) floorf (lanes); lane <= (int) floorf (lanes) + 1; lane++)
    {
      float age;
      guint32 life = lum_scene_life (scene, lum_dice (lane, 0, 1), &age);
      float radius = side * (0.15f + 0.17f * lum_dice (lane, life, 2)),
            wall = MAX (0.25f * radius, scene->pitch);
      float x = (lanes - (float) lane) * side / 2 - 0.08f * side * (lum_wave (3 * age) - 0.5f);
      float y = lum_scene_y (scene, i) - (scene->height + side) * (0.5f - age),
            away = (sqrtf (x * x + y * y) - radius) / wall;

      if (lum_dice (lane, life, 3) < own->density / 100)
        paint = lum_brighter (
            paint, lum_glow (lum_gradient_around (scene->palette, lum_dice (lane, life, 4)),
                             MAX (1.2f * lum_bump (away), 0.25f * lum_smooth (-away))));
    }
  return paint;
}

const LumEffect lum_effect_bubbles = {
  .clip = LUM_EFFECT_CLIP ("bubbles", LUM_FAMILY_SPARKS, N_ ("Bubbles"),
                           N_ ("Rings of all sizes that wobble upwards"), &section, "palette=candy",
                           "speed=0.4"),
  .shade = shade,
};

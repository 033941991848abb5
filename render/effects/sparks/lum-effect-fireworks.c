#include "effects/lum-effects.h"

#define RAYS 14

typedef struct
{
  double rockets, size;
} Fireworks;

static const LumParam params[] = {
  LUM_KNOB (Fireworks, rockets, N_ ("Rockets"), N_ ("How many burst in each cycle"), NULL, 1, 16,
            "5"),
  LUM_SIZE_KNOB (Fireworks),
  { NULL },
};

static const LumSection section = { N_ ("Fireworks"), params, sizeof (Fireworks) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Fireworks *own = scene->own;
  int n = (int) lround (own->rockets);
  LumPaint paint = { 0 };

  for (int rocket = 0; rocket < n; rocket++)
    {
      float age;
      guint32 life = lum_scene_life (scene, (float) rocket / (float) n, &age);
      float radius = 0.45f * (float) own->size / 100 * (1.02f - (1 - age) * (1 - age) * (1 - age));
      float x =
          lum_scene_x (scene, i)
          - 0.85f * scene->width
                * (lum_frac (0.38f * (float) rocket + 0.2f * lum_dice (rocket, life, 1)) - 0.5f);
      float y = lum_scene_y (scene, i) - scene->height * (0.5f * lum_dice (rocket, life, 2) - 0.3f)
                - 0.1f * age * age;
      float out = sqrtf (x * x + y * y) / radius;

      if (out >= 1)
        continue;

      float ray = lum_wave (RAYS * atan2f (y, x) / LUM_TAU),
            streak = out * out * lum_smooth (8 * (1 - out));
      float level = (2 * streak * ray + lum_bump (age / 0.15f) * (1 - out * out))
                    * lum_smooth (30 * age) * lum_smooth (1.7f * (1 - age));
      LumLight color =
          lum_light_mix (lum_gradient_around (scene->palette, lum_dice (rocket, life, 3)),
                         LUM_WHITE, lum_bump (age / 0.2f));

      paint = lum_brighter (paint, lum_glow (color, level));
    }
  return paint;
}

const LumEffect lum_effect_fireworks = {
  .clip = LUM_EFFECT_CLIP ("fireworks", LUM_FAMILY_SPARKS, N_ ("Fireworks"),
                           N_ ("Rockets that burst into falling sparks"), &section, "palette=candy",
                           "speed=0.4"),
  .shade = shade,
};

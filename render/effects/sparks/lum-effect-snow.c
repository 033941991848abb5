/* Three sheets of cells slide by, a whole number of cells in each cycle, with a flake in some. */
#include "effects/lum-effects.h"

typedef struct
{
  double density, size, angle;
} Snow;

static const LumParam params[] = {
  LUM_KNOB (Snow, density, N_ ("Density"), N_ ("How many there are"), N_ ("%"), 1, 100, "60"),
  LUM_SIZE_KNOB (Snow),
  LUM_ANGLE_KNOB (Snow, "90"),
  { NULL },
};

static const LumSection section = { N_ ("Snow"), params, sizeof (Snow) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Snow *own = scene->own;
  LumPaint paint = { 0 };

  for (int layer = 0; layer < 3; layer++)
    {
      float nearness = (float) (layer + 1) / 3,
            radius = MAX (0.04f * nearness * (float) own->size / 100,
                          (0.9f + 0.6f * nearness) * scene->pitch);
      float side = 5 * radius, across = lum_scene_aside (scene, i) / side + nearness;
      int column = (int) floorf (across), rows = layer + 2;
      float down = lum_scene_ahead (scene, i) / side - (float) rows * scene->phase
                   + lum_dice (column, layer, 0);
      int row = lum_wrap ((int) floorf (down) - rows * scene->cycle, rows * scene->n_cycles);
      float sway = 0.22f + 0.56f * lum_wave (scene->phase + lum_dice (column, row, 10 + layer));
      float away = hypotf (lum_frac (across) - sway,
                           lum_frac (down) - 0.22f - 0.56f * lum_dice (column, row, 20 + layer))
                   * side / radius;

      if (lum_dice (column, row, 30 + layer) < own->density / 100)
        paint = lum_brighter (paint, lum_glow (lum_gradient_at (scene->palette, nearness),
                                               1.5f * lum_bump (away) * (0.4f + 0.6f * nearness)));
    }
  return paint;
}

const LumEffect lum_effect_snow = {
  .clip = LUM_EFFECT_CLIP ("snow", LUM_FAMILY_SPARKS, N_ ("Snow"),
                           N_ ("Flakes, near and far, that drift down"), &section,
                           "palette=#80b0ff@0 #ffffff@100", "speed=0.4"),
  .shade = shade,
};

#include "effects/lum-effects.h"

typedef struct
{
  double size;
} Plasma;

static const LumParam params[] = {
  LUM_SIZE_KNOB (Plasma),
  { NULL },
};

static const LumSection section = { N_ ("Plasma"), params, sizeof (Plasma) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Plasma *own = scene->own;
  float x = lum_scene_x (scene, i) * 100 / (float) own->size,
        y = lum_scene_y (scene, i) * 100 / (float) own->size;
  float turn = LUM_TAU * scene->phase;
  float swirl = sinf (4 * x + turn) + sinf (5 * y - turn + 2 * sinf (3 * x - turn))
                + sinf (8 * hypotf (x + 0.5f * sinf (turn), y + 0.4f * cosf (turn)) - 2 * turn);

  return lum_paint_of (lum_gradient_around (scene->palette, 0.25f * swirl + scene->phase), 1);
}

const LumEffect lum_effect_plasma = {
  .clip = LUM_EFFECT_CLIP ("plasma", LUM_FAMILY_NATURE, N_ ("Plasma"),
                           N_ ("Swirling, liquid colour"), &section, "palette=neon", "speed=0.2"),
  .shade = shade,
};

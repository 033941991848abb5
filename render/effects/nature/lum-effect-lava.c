#include "effects/lum-effects.h"

typedef struct
{
  double blobs, size;
} Lava;

static const LumParam params[] = {
  LUM_KNOB (Lava, blobs, N_ ("Blobs"), N_ ("How many there are"), NULL, 1, 16, "6"),
  LUM_SIZE_KNOB (Lava),
  { NULL },
};

static const LumSection section = { N_ ("Lava Lamp"), params, sizeof (Lava) };

static LumPaint
shade (const LumEffectScene *scene, guint32 i)
{
  const Lava *own = scene->own;
  float radius = 0.17f * (float) own->size / 100, sum = 0;
  int n = (int) lround (own->blobs);

  for (int blob = 0; blob < n; blob++)
    {
      float home = scene->width * (((float) blob + 0.5f) / (float) n - 0.5f);
      float x = lum_scene_x (scene, i) - home
                - 0.4f * (lum_wave (scene->phase + lum_dice (blob, 0, 1)) - 0.5f);
      float y =
          lum_scene_y (scene, i)
          - 0.9f * scene->height
                * (lum_wave ((float) (1 + blob % 2) * scene->phase + 0.38f * (float) blob) - 0.5f);

      sum += radius * radius / (x * x + y * y + 0.3f * radius * radius);
    }
  return lum_glow (lum_gradient_at (scene->palette, (sum - 0.7f) / 2),
                   0.25f + lum_smooth ((sum - 0.7f) / 0.5f));
}

const LumEffect lum_effect_lava = {
  .clip = LUM_EFFECT_CLIP ("lava", LUM_FAMILY_NATURE, N_ ("Lava Lamp"),
                           N_ ("Blobs that drift, meet and part"), &section,
                           "palette=#900060@0 #ff2000@45 #ffc020@100", "speed=0.2"),
  .shade = shade,
};

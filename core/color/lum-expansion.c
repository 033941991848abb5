#include "lum-expansion.h"

/* All in L*a*b*. Skin of every shade lies near one line of a* and b*. */
#define PALEST_SKIN ((LumPoint){ 8, 11 })
#define DEEPEST_SKIN ((LumPoint){ 18, 35 })
#define SKIN_REACH 12
#define BRAND_REACH 4
#define LEAST_RAMP 20
#define HALVINGS 14

static LumLab
lab_of_content (LumLight light)
{
  return lum_lab_of_xyz (lum_xyz_of_light (light), lum_xyz_of_light ((LumLight){ 1, 1, 1 }));
}

gboolean
lum_expansion_protect (LumExpansion *expansion, const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ,;\n", -1);
  LumSrgb color;

  for (int i = 0; words[i] != NULL; i++)
    if (expansion->n_protected < LUM_MAX_PROTECTED && lum_srgb_parse (words[i], &color))
      expansion->protected[expansion->n_protected++] = lab_of_content (lum_light_from_srgb (color));
    else if (*words[i] != '\0')
      return lum_fail (error, LUM_ERROR_USAGE,
                       _ ("“%s” cannot be a brand colour. List up to %d, such as #e4002b #ffc72c."),
                       words[i], LUM_MAX_PROTECTED);
  return TRUE;
}

/* From 0 at a protected colour of @chroma, to 1 far beyond it. The ramp is long enough that paler
 * colours never overtake it. */
static double
ramp (const LumExpansion *expansion, double beyond, double chroma)
{
  double share = CLAMP (beyond / MAX (1.5 * expansion->amount * chroma, LEAST_RAMP), 0, 1);
  return share * share * (3 - 2 * share);
}

static double
find_amount (const LumExpansion *expansion, LumLab lab)
{
  LumPoint at = { lab.a, lab.b };
  double amount = expansion->amount;

  if (expansion->spares_skin)
    amount *= ramp (
        expansion,
        lum_distance (at, lum_segment_nearest (PALEST_SKIN, DEEPEST_SKIN, at)) - SKIN_REACH, 0);
  for (int i = 0; i < expansion->n_protected; i++)
    {
      LumLab brand = expansion->protected[i];
      amount *= ramp (expansion, lum_norm (lum_lab_subtract (lab, brand)) - BRAND_REACH,
                      hypot (brand.a, brand.b));
    }
  return amount;
}

static LumXyz
raise_chroma (LumLab lab, double by, LumXyz white)
{
  return lum_xyz_of_lab ((LumLab){ lab.l, lab.a * (1 + by), lab.b * (1 + by) }, white);
}

/* Up to halfway to the gamut's boundary the whole amount is given; from there on ever less of it,
 * so that shades stay apart. */
LumXyz
lum_expand (const LumExpansion *expansion, const LumGamut *gamut, LumLight content, LumXyz color)
{
  double amount = expansion->amount > 0 ? find_amount (expansion, lab_of_content (content)) : 0;
  if (amount == 0 || !lum_gamut_holds (gamut, color))
    return color;

  LumLab lab = lum_lab_of_xyz (color, gamut->white);
  double room = 0, step = amount;

  for (int i = 0; i < HALVINGS; i++, step /= 2)
    if (lum_gamut_holds (gamut, raise_chroma (lab, room + step, gamut->white)))
      room += step;
  return raise_chroma (lab, room - room * room / (4 * amount), gamut->white);
}

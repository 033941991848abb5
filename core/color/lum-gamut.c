#include "lum-gamut.h"
#include "lum-simplex.h"

/* As a share of a colour's length. */
#define ROUNDING 1e-11
/* Primaries that spread less than this lie on one line. */
#define LEAST_SPREAD 1e-6
#define HALVINGS 22
/* In L*a*b*. */
#define EXACT 0.01

/* Each pair of primaries spans two faces. */
static void
find_slabs (LumGamut *gamut)
{
  gamut->n_slabs = 0;
  gamut->is_flat = TRUE;
  for (int i = 0; i < gamut->n; i++)
    for (int j = 0; j < i; j++)
      {
        LumVector across = lum_cross (lum_vector_unit (gamut->primaries[i]),
                                      lum_vector_unit (gamut->primaries[j]));
        LumSlab slab = { lum_vector_unit (across) };

        if (lum_norm (across) < LEAST_SPREAD)
          continue;
        for (int k = 0; k < gamut->n; k++)
          {
            double height = lum_dot (slab.normal, gamut->primaries[k]);

            if (fabs (height) > ROUNDING * lum_norm (gamut->primaries[k]))
              *(height > 0 ? &slab.high : &slab.low) += height;
            gamut->is_flat &=
                fabs (lum_dot (across, lum_vector_unit (gamut->primaries[k]))) < LEAST_SPREAD;
          }
        gamut->slabs[gamut->n_slabs++] = slab;
      }
}

void
lum_gamut_init (LumGamut *gamut, const LumXyz *primaries, const double *currents, int n)
{
  double all = 0;

  *gamut = (LumGamut){ n };
  for (int p = 0; p < n; p++)
    {
      gamut->primaries[p] = primaries[p];
      gamut->currents[p] = currents[p];
      gamut->size = MAX (gamut->size, lum_norm (primaries[p]));
      all += primaries[p].y;
    }
  find_slabs (gamut);

  double brightest = lum_gamut_headroom (gamut, lum_xyz_of_chromaticity (LUM_D65, 1));
  gamut->white = lum_xyz_of_chromaticity (LUM_D65, brightest > 0 ? brightest : all > 0 ? all : 1);
}

void
lum_gamut_fail (LumGamut *gamut, guint failed)
{
  for (int p = 0; p < gamut->n; p++)
    if (failed >> p & 1)
      {
        gamut->primaries[p] = (LumXyz){ 0 };
        gamut->has_failed = TRUE;
      }
  find_slabs (gamut);
}

double
lum_gamut_headroom (const LumGamut *gamut, LumXyz light)
{
  double most = INFINITY, rounding = ROUNDING * lum_norm (light);

  if (gamut->is_flat && rounding > 0)
    return 0;
  for (int i = 0; i < gamut->n_slabs; i++)
    {
      const LumSlab *slab = &gamut->slabs[i];
      double height = lum_dot (slab->normal, light);

      if (fabs (height) > rounding)
        most = MIN (most, (height > 0 ? slab->high : slab->low) / height);
    }
  return most;
}

gboolean
lum_gamut_holds (const LumGamut *gamut, LumXyz light)
{
  double rounding = ROUNDING * lum_norm (light);
  gboolean holds = !gamut->is_flat || rounding == 0;

  for (int i = 0; i < gamut->n_slabs; i++)
    {
      double height = lum_dot (gamut->slabs[i].normal, light);
      holds &= (height <= MAX (gamut->slabs[i].high, rounding))
               & (height >= MIN (gamut->slabs[i].low, -rounding));
    }
  return holds;
}

static LumXyz
scale_chroma (const LumGamut *gamut, LumLab lab, double share)
{
  return lum_xyz_of_lab ((LumLab){ lab.l, lab.a * share, lab.b * share }, gamut->white);
}

/* It ends a hair inside the boundary, where rounding cannot put it out again. */
LumXyz
lum_gamut_map (const LumGamut *gamut, LumXyz color)
{
  if (lum_gamut_headroom (gamut, color) > 0 || lum_gamut_headroom (gamut, gamut->white) == 0)
    return color;

  LumLab lab = lum_lab_of_xyz (color, gamut->white);
  double share = 0, step = 0.5;

  for (int i = 0; i < HALVINGS; i++, step /= 2)
    if (lum_gamut_headroom (gamut, scale_chroma (gamut, lab, share + step)) > 0)
      share += step;
  return scale_chroma (gamut, lab, share * (1 - step));
}

LumXyz
lum_gamut_show (const LumGamut *gamut, const double *duties)
{
  LumXyz sum = gamut->ambient;

  for (int p = 0; p < gamut->n; p++)
    sum = lum_vector_add (sum, gamut->primaries[p], duties[p]);
  return sum;
}

/* The LEDs must be able to give @light. */
static gboolean
solve (const LumGamut *gamut, LumXyz light, LumCost cost, double *duties)
{
  LumLinearProblem problem = { gamut->n };
  double x[LUM_MAX_UNKNOWNS], length = lum_norm (light) / gamut->size, scale = 1;

  for (int p = 0; p < gamut->n; p++)
    duties[p] = 0;
  if (!(length > 0))
    return TRUE;

  for (int p = 0; p < gamut->n; p++)
    {
      problem.columns[p] = lum_vector_scale (gamut->primaries[p], 1 / gamut->size);
      problem.most[p] = lum_norm (gamut->primaries[p]) > 0;
      problem.costs[p] = cost == LUM_COST_POWER ? gamut->currents[p] : 0;
    }
  if (cost == LUM_COST_POWER)
    problem.sum = lum_vector_scale (light, 1 / gamut->size);
  else
    {
      /* One more unknown: how far the light goes in that direction. */
      problem.columns[problem.n] = lum_vector_scale (lum_vector_unit (light), -1);
      problem.most[problem.n] = 2 * gamut->n;
      problem.costs[problem.n++] = -1;
    }

  if (!lum_simplex_solve (&problem, x))
    return FALSE;
  if (cost != LUM_COST_POWER)
    scale = length / MAX (x[gamut->n], length);
  for (int p = 0; p < gamut->n; p++)
    duties[p] = x[p] * scale;
  return lum_delta_e (lum_gamut_show (gamut, duties), lum_vector_add (light, gamut->ambient, 1),
                      gamut->white)
         < EXACT;
}

LumReach
lum_gamut_drive (const LumGamut *gamut, LumXyz wanted, LumCost cost, double *duties)
{
  gboolean has_ambient = lum_norm (gamut->ambient) > 0, maps = !has_ambient && !gamut->has_failed;
  LumXyz light = maps ? lum_gamut_map (gamut, wanted) : lum_vector_add (wanted, gamut->ambient, -1);
  double headroom = lum_gamut_headroom (gamut, light);

  if (cost == LUM_COST_AUTO)
    cost = has_ambient ? LUM_COST_POWER : LUM_COST_WEAR;
  if (!(maps ? headroom > 0 : headroom >= 1)
      || !solve (gamut, lum_vector_scale (light, MIN (headroom, 1)), cost, duties))
    {
      lum_gamut_find_nearest (gamut, wanted, duties);
      headroom = 0;
    }

  if (lum_delta_e (lum_gamut_show (gamut, duties), wanted, gamut->white) < EXACT)
    return LUM_REACH_EXACT;
  return headroom == 0                            ? LUM_REACH_NEAREST
         : lum_gamut_headroom (gamut, wanted) > 0 ? LUM_REACH_DIMMER
                                                  : LUM_REACH_PALER;
}

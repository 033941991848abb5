/* The colour nearest in L*a*b*, by Gauss-Newton steps. Each takes L*a*b* as linear, which leaves a
 * least-squares problem with bounds. The gamut is not convex in L*a*b*, so several starts are
 * tried. */
#include "lum-gamut.h"

#define MAX_STEPS 60
#define MAX_HALVINGS 10
#define MAX_CHANGES 40
/* In L*a*b*. */
#define SETTLED 0.002
/* Only a colour that stays farther away than this can have a nearer one elsewhere. */
#define FAR 10
#define LEVELS 12
#define LEVEL_STEP 0.5

typedef struct
{
  double of[LUM_MAX_PRIMARIES];
} Duties;

/* The Σ duty·column nearest to @goal is wanted. At most three duties are between their bounds. */
typedef struct
{
  int n, n_free, free[3];
  LumVector columns[LUM_MAX_PRIMARIES], goal;
  Duties duties;
} Fit;

static LumVector
find_miss (const Fit *fit)
{
  LumVector miss = fit->goal;

  for (int p = 0; p < fit->n; p++)
    miss = lum_vector_add (miss, fit->columns[p], -fit->duties.of[p]);
  return miss;
}

/* The change in the free duties that leaves the least miss. Columns at right angles to theirs fill
 * the matrix up, and take what is left. */
static gboolean
find_change (const Fit *fit, double change[3])
{
  LumMatrix m = { 0 };
  LumVector miss = find_miss (fit);

  for (int k = 0; k < fit->n_free; k++)
    m.columns[k] = fit->columns[fit->free[k]];
  if (fit->n_free == 1)
    {
      change[0] = lum_dot (m.columns[0], miss) / lum_dot (m.columns[0], m.columns[0]);
      return TRUE;
    }
  if (fit->n_free == 2)
    m.columns[2] = lum_cross (m.columns[0], m.columns[1]);
  if (lum_matrix_spread (&m) < 1e-12)
    return FALSE;

  LumVector solved = lum_matrix_solve (&m, miss);
  change[0] = solved.x;
  change[1] = solved.y;
  change[2] = solved.z;
  return TRUE;
}

/* Moves the free duties to their best, and binds each that meets a bound on the way. */
static void
settle (Fit *fit)
{
  double change[3] = { 0 };

  while (fit->n_free > 0 && find_change (fit, change))
    {
      double share = 1;
      int bound = -1;

      for (int k = 0; k < fit->n_free; k++)
        {
          double room = (change[k] > 0) - fit->duties.of[fit->free[k]];

          if (fabs (change[k]) * share > fabs (room))
            {
              share = room / change[k];
              bound = k;
            }
        }
      for (int k = 0; k < fit->n_free; k++)
        {
          double *duty = &fit->duties.of[fit->free[k]];
          *duty = k == bound ? change[k] > 0 : CLAMP (*duty + share * change[k], 0, 1);
        }
      if (bound < 0)
        return;
      fit->free[bound] = fit->free[--fit->n_free];
    }
}

/* Frees the bound duty that is pulled hardest away from its bound. A free one is not pulled. */
static gboolean
release (Fit *fit)
{
  LumVector miss = find_miss (fit);
  double hardest = 1e-7;
  int chosen = -1;

  for (int p = 0; p < fit->n && fit->n_free < 3; p++)
    {
      double pull = lum_dot (lum_vector_unit (fit->columns[p]), miss);
      gboolean is_free =
          (fit->n_free > 0 && fit->free[0] == p) || (fit->n_free > 1 && fit->free[1] == p);

      if (!is_free && fabs (pull) > hardest && (pull > 0) == (fit->duties.of[p] < 0.5))
        {
          hardest = fabs (pull);
          chosen = p;
        }
    }
  if (chosen >= 0)
    fit->free[fit->n_free++] = chosen;
  return chosen >= 0;
}

/* Solves with L*a*b* taken as linear about @about, from wherever @fit stands. */
static void
refit (Fit *fit, const LumGamut *gamut, LumLab wanted, LumXyz about)
{
  LumMatrix slope = lum_lab_slope (about, gamut->white);
  int changes = 0;

  for (int p = 0; p < fit->n; p++)
    fit->columns[p] = lum_matrix_apply (&slope, gamut->primaries[p]);
  fit->goal =
      lum_vector_add (lum_lab_subtract (wanted, lum_lab_of_xyz (about, gamut->white)),
                      lum_matrix_apply (&slope, lum_vector_add (about, gamut->ambient, -1)), 1);
  do
    settle (fit);
  while (changes++ < MAX_CHANGES && release (fit));
}

static double
distance (const LumGamut *gamut, const Duties *duties, LumLab wanted)
{
  return lum_norm (
      lum_lab_subtract (lum_lab_of_xyz (lum_gamut_show (gamut, duties->of), gamut->white), wanted));
}

/* Goes downhill from @duties, and returns the distance that is left. */
static double
descend (const LumGamut *gamut, LumLab wanted, Fit *fit, Duties *duties)
{
  double least = distance (gamut, duties, wanted), moved = INFINITY;

  for (int step = 0; step < MAX_STEPS && moved > SETTLED; step++)
    {
      Duties from = *duties;
      LumXyz shown = lum_gamut_show (gamut, from.of);
      double share = 1, before = least;

      refit (fit, gamut, wanted, shown);
      /* Far from the goal a whole step overshoots, so shorter ones are tried while they gain. */
      for (int k = 0; k < MAX_HALVINGS; k++, share /= 2)
        {
          Duties trial = from;

          for (int p = 0; p < gamut->n; p++)
            trial.of[p] += share * (fit->duties.of[p] - from.of[p]);

          double left = distance (gamut, &trial, wanted);
          if (left < least)
            {
              least = left;
              *duties = trial;
            }
          else if (least < before)
            break;
        }
      moved = lum_delta_e (lum_gamut_show (gamut, duties->of), shown, gamut->white);
    }
  return least;
}

typedef struct
{
  const LumGamut *gamut;
  LumLab wanted;
  Duties best;
  double least;
} Search;

static void
try_from (Search *search, Fit *fit, Duties start)
{
  double left = descend (search->gamut, search->wanted, fit, &start);

  if (left < search->least)
    {
      search->least = left;
      search->best = start;
    }
}

/* From each level of one primary that is better than its neighbours. */
static void
try_alone (Search *search, int p)
{
  double duty = 1, before = INFINITY, left = INFINITY;

  for (int level = 0; level <= LEVELS; level++, duty *= LEVEL_STEP)
    {
      Duties alone = { 0 };

      alone.of[p] = duty;

      double next = distance (search->gamut, &alone, search->wanted);
      alone.of[p] = duty / LEVEL_STEP;
      if (left < before && left <= next && left < 1.5 * search->least)
        try_from (search, &(Fit){ search->gamut->n }, alone);
      before = left;
      left = next;
    }
}

static void
try_brighter (Search *search, Duties start, double factor)
{
  for (int p = 0; p < search->gamut->n; p++)
    start.of[p] = lum_norm (search->gamut->primaries[p]) > 0 ? MIN (start.of[p] * factor, 1) : 0;
  try_from (search, &(Fit){ search->gamut->n }, start);
}

void
lum_gamut_find_nearest (const LumGamut *gamut, LumXyz wanted, double *duties)
{
  Search search = { gamut, lum_lab_of_xyz (wanted, gamut->white), .least = INFINITY };
  Fit fit = { gamut->n };

  refit (&fit, gamut, search.wanted, wanted);
  try_from (&search, &fit, fit.duties);
  if (search.least > SETTLED)
    try_from (&search, &(Fit){ gamut->n }, (Duties){ 0 });

  for (int p = 0; p < gamut->n && search.least > FAR; p++)
    if (lum_norm (gamut->primaries[p]) > 0)
      try_alone (&search, p);
  if (search.least > FAR)
    {
      try_brighter (&search, search.best, 8);
      try_brighter (&search, (Duties){ { 1, 1, 1, 1, 1, 1, 1, 1 } }, 1);
      refit (&fit, gamut, search.wanted, lum_vector_add (gamut->white, gamut->ambient, 1));
      try_from (&search, &fit, fit.duties);
    }
  for (int p = 0; p < gamut->n; p++)
    duties[p] = search.best.of[p];
}

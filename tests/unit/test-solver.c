/* The exact solver on random pixels, against GLPK and against a search that knows no calculus. */
#include "color/lum-gamut.h"
#include "lum-test.h"

#include <glpk.h>

#define N_PROBLEMS 3000

static LumXyz
random_color (GRand *rand, double least_purity)
{
  LumPoint pure = lum_spectral_locus (g_rand_double_range (rand, 440, 660));
  LumXyz xyz = lum_xyz_of_chromaticity (
      lum_point_mix (LUM_D65, pure, g_rand_double_range (rand, least_purity, 1)), 1);

  return lum_vector_scale (lum_vector_unit (xyz), g_rand_double_range (rand, 0.1, 2));
}

/* Some have two primaries alike, or one that is a mix of two others. */
static LumGamut
random_gamut (GRand *rand)
{
  LumXyz primaries[LUM_MAX_PRIMARIES] = { 0 };
  double currents[LUM_MAX_PRIMARIES];
  LumGamut gamut;

  do
    {
      int n = g_rand_int_range (rand, 3, LUM_MAX_PRIMARIES + 1);

      for (int p = 0; p < n; p++)
        {
          primaries[p] = p > 2 && g_rand_int_range (rand, 0, 6) == 0
                             ? lum_vector_add (primaries[0], primaries[1], g_rand_boolean (rand))
                             : random_color (rand, 0.6);
          currents[p] = g_rand_double_range (rand, 0.1, 1);
        }
      lum_gamut_init (&gamut, primaries, currents, n);
    }
  while (gamut.is_flat);
  return gamut;
}

static LumXyz
random_mix (GRand *rand, const LumGamut *gamut)
{
  LumXyz sum = { 0 };

  for (int p = 0; p < gamut->n; p++)
    sum = lum_vector_add (sum, gamut->primaries[p], pow (g_rand_double (rand), 2));
  return sum;
}

/* The greatest factor on @light that the primaries give; or else the least current that gives
 * @light, which is NAN if none does. */
static double
ask_glpk (const LumGamut *gamut, LumXyz light, gboolean wants_factor)
{
  const double sums[] = { 0, light.x, light.y, light.z };
  const int rows[] = { 0, 1, 2, 3 };
  glp_prob *problem = glp_create_prob ();

  glp_term_out (GLP_OFF);
  glp_add_rows (problem, 3);
  glp_add_cols (problem, gamut->n + 1);
  for (int r = 1; r <= 3; r++)
    glp_set_row_bnds (problem, r, GLP_FX, 0, 0);
  for (int p = 0; p < gamut->n; p++)
    {
      glp_set_col_bnds (problem, p + 1, GLP_DB, 0, 1);
      glp_set_obj_coef (problem, p + 1, wants_factor ? 0 : gamut->currents[p]);
      glp_set_mat_col (
          problem, p + 1, 3, rows,
          (double[]){ 0, -gamut->primaries[p].x, -gamut->primaries[p].y, -gamut->primaries[p].z });
    }
  glp_set_col_bnds (problem, gamut->n + 1, wants_factor ? GLP_LO : GLP_FX, !wants_factor, 1);
  glp_set_obj_coef (problem, gamut->n + 1, wants_factor ? -1 : 0);
  glp_set_mat_col (problem, gamut->n + 1, 3, rows, sums);
  g_assert_cmpint (glp_simplex (problem, NULL), ==, 0);
  g_assert_cmpint (glp_exact (problem, NULL), ==, 0);

  double best = glp_get_status (problem) == GLP_OPT ? fabs (glp_get_obj_val (problem)) : NAN;
  glp_delete_prob (problem);
  return best;
}

static void
assert_in_bounds (const LumGamut *gamut, const double *duties)
{
  for (int p = 0; p < gamut->n; p++)
    g_assert_true (duties[p] >= 0 && duties[p] <= 1);
}

static void
test_the_luminance_is_the_greatest (void)
{
  g_autoptr (GRand) rand = lum_test_rand_new ();

  for (int i = 0; i < N_PROBLEMS; i++)
    {
      LumGamut gamut = random_gamut (rand);
      LumXyz color = i % 10 == 0 ? gamut.primaries[1] : random_mix (rand, &gamut);
      LumXyz brightest = lum_vector_scale (color, ask_glpk (&gamut, color, TRUE));
      double full[LUM_MAX_PRIMARIES], third[LUM_MAX_PRIMARIES], most = 0;

      g_assert_cmpint (
          lum_gamut_drive (&gamut, lum_vector_scale (brightest, 50), LUM_COST_AUTO, full), ==,
          LUM_REACH_DIMMER);
      g_assert_cmpint (
          lum_gamut_drive (&gamut, lum_vector_scale (brightest, 1 / 3.0), LUM_COST_AUTO, third), ==,
          LUM_REACH_EXACT);
      assert_in_bounds (&gamut, full);
      g_assert_cmpfloat (lum_norm (lum_vector_add (lum_gamut_show (&gamut, full), brightest, -1)),
                         <, 1e-5 * lum_norm (brightest));
      for (int p = 0; p < gamut.n; p++)
        most = MAX (most, third[p]);
      g_assert_cmpfloat_with_epsilon (most, 1 / 3.0, 1e-5);
    }
}

static void
test_compensation_takes_the_least_power (void)
{
  g_autoptr (GRand) rand = lum_test_rand_new ();
  int n_feasible = 0;

  for (int i = 0; i < N_PROBLEMS; i++)
    {
      LumGamut gamut = random_gamut (rand);
      LumXyz wanted = random_mix (rand, &gamut);
      double duties[LUM_MAX_PRIMARIES], current = 0;

      gamut.ambient = lum_vector_scale (random_color (rand, 0), 0.1);
      lum_gamut_fail (&gamut, i % 3 == 0 ? 1U << g_rand_int_range (rand, 0, gamut.n) : 0);

      double least = ask_glpk (&gamut, lum_vector_add (wanted, gamut.ambient, -1), FALSE);
      LumReach reach = lum_gamut_drive (&gamut, wanted, LUM_COST_AUTO, duties);

      assert_in_bounds (&gamut, duties);
      if (isnan (least))
        {
          g_assert_cmpfloat (
              lum_gamut_headroom (&gamut, lum_vector_add (wanted, gamut.ambient, -1)), <, 1);
          continue;
        }
      for (int p = 0; p < gamut.n; p++)
        current += duties[p] * gamut.currents[p];
      g_assert_cmpint (reach, ==, LUM_REACH_EXACT);
      g_assert_cmpfloat_with_epsilon (current, least, 1e-5);
      n_feasible++;
    }
  g_assert_true (n_feasible > N_PROBLEMS / 5 && n_feasible < N_PROBLEMS * 4 / 5);
}

/* Random steps of every size, from several starts. */
static double
search (GRand *rand, const LumGamut *gamut, LumXyz wanted)
{
  double best = INFINITY;

  for (int start = 0; start < 3; start++)
    {
      double at[LUM_MAX_PRIMARIES] = { 0 }, least = INFINITY;

      for (int step = 0; step < 1500; step++)
        {
          double trial[LUM_MAX_PRIMARIES],
              size = step == 0 ? 1 : pow (10, -3 * g_rand_double (rand));

          for (int p = 0; p < gamut->n; p++)
            {
              trial[p] = at[p] + size * g_rand_double_range (rand, -1, 1) * g_rand_boolean (rand);
              trial[p] = CLAMP (trial[p], 0, 1);
            }

          double left = lum_delta_e (lum_gamut_show (gamut, trial), wanted, gamut->white);
          for (int p = 0; p < gamut->n && left < least; p++)
            at[p] = trial[p];
          least = MIN (least, left);
        }
      best = MIN (best, least);
    }
  return best;
}

static void
test_no_search_finds_a_nearer_colour (void)
{
  g_autoptr (GRand) rand = lum_test_rand_new ();

  for (int i = 0; i < 400; i++)
    {
      LumGamut gamut = random_gamut (rand);
      LumXyz wanted =
          lum_vector_scale (random_color (rand, 0), gamut.white.y * g_rand_double (rand));
      double duties[LUM_MAX_PRIMARIES];
      guint failed = i % 2 ? g_rand_int_range (rand, 1, 1 << gamut.n) : 0;

      gamut.ambient =
          lum_vector_scale (random_color (rand, 0), i % 4 == 1 ? 0 : 0.2 * gamut.white.y);
      lum_gamut_fail (&gamut, failed);
      lum_gamut_drive (&gamut, wanted, LUM_COST_AUTO, duties);
      assert_in_bounds (&gamut, duties);
      for (int p = 0; p < gamut.n; p++)
        g_assert_true (duties[p] == 0 || !(failed >> p & 1));
      g_assert_cmpfloat (lum_delta_e (lum_gamut_show (&gamut, duties), wanted, gamut.white), <,
                         search (rand, &gamut, wanted) + 0.02);
    }
}

static void
test_mapping_keeps_the_hue_and_ends_on_the_boundary (void)
{
  g_autoptr (GRand) rand = lum_test_rand_new ();
  int n_mapped = 0;

  for (int i = 0; i < N_PROBLEMS; i++)
    {
      LumGamut gamut = random_gamut (rand);
      LumXyz wanted = lum_vector_scale (random_color (rand, 0.7), 0.02 * gamut.white.y),
             mapped = lum_gamut_map (&gamut, wanted);
      double duties[LUM_MAX_PRIMARIES];

      if (ask_glpk (&gamut, gamut.white, TRUE) < 0.5 || lum_gamut_headroom (&gamut, mapped) < 1
          || lum_gamut_drive (&gamut, wanted, LUM_COST_AUTO, duties) != LUM_REACH_PALER)
        continue;

      LumLab from = lum_lab_of_xyz (wanted, gamut.white),
             to = lum_lab_of_xyz (lum_gamut_show (&gamut, duties), gamut.white);
      double beyond = 1 + 0.05 / hypot (to.a, to.b);

      g_assert_cmpfloat_with_epsilon (to.l, from.l, 1e-3);
      g_assert_cmpfloat_with_epsilon (sin (atan2 (to.b, to.a) - atan2 (from.b, from.a)), 0, 1e-4);
      g_assert_cmpfloat (
          ask_glpk (&gamut,
                    lum_vector_unit (lum_xyz_of_lab ((LumLab){ to.l, to.a * beyond, to.b * beyond },
                                                     gamut.white)),
                    TRUE),
          <, 1e-2);
      n_mapped++;
    }
  g_assert_cmpint (n_mapped, >, N_PROBLEMS / 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/solver/the-luminance-is-the-greatest", test_the_luminance_is_the_greatest);
  g_test_add_func ("/solver/compensation-takes-the-least-power",
                   test_compensation_takes_the_least_power);
  g_test_add_func ("/solver/no-search-finds-a-nearer-colour", test_no_search_finds_a_nearer_colour);
  g_test_add_func ("/solver/mapping-keeps-the-hue-and-ends-on-the-boundary",
                   test_mapping_keeps_the_hue_and_ends_on_the_boundary);
  return g_test_run ();
}

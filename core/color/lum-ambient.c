/* Each reading has an unknown scale, and gives three equations. Eliminating the scales leaves three
 * equations in the ambient light, whose solution is the pseudo-inverse's. The first step takes
 * L*a*b* as linear about the colours shown; further steps refine on the exact error. */
#include "lum-ambient.h"

#define MAX_STEPS 100
#define MAX_HALVINGS 12
#define SCALE_STEPS 8
#define LEAST_SPREAD 1e-11
/* Readings whose chromaticities are nearer than this are of one colour. */
#define LEAST_DIFFERENCE 0.002
#define POOR_RESIDUAL 3
#define ABSURD_RESIDUAL 15

typedef struct
{
  const LumReading *readings;
  guint n;
  LumXyz white;
} Survey;

typedef struct
{
  LumMatrix matrix;
  LumVector sum;
} Equations;

/* Adds: @slope times the change of ambient light is @miss, but for any amount of @free. */
static void
add_reading (Equations *equations, LumMatrix slope, LumVector miss, LumVector free)
{
  free = lum_vector_unit (free);
  for (int c = 0; c < 3; c++)
    slope.columns[c] = lum_vector_add (slope.columns[c], free, -lum_dot (free, slope.columns[c]));
  for (int c = 0; c < 3; c++)
    equations->matrix.columns[c] = lum_vector_add (
        equations->matrix.columns[c], lum_matrix_project (&slope, slope.columns[c]), 1);
  equations->sum = lum_vector_add (equations->sum, lum_matrix_project (&slope, miss), 1);
}

static Equations
linearize (const Survey *survey)
{
  Equations equations = { 0 };

  for (guint k = 0; k < survey->n; k++)
    {
      const LumReading *reading = &survey->readings[k];
      LumMatrix slope = lum_lab_slope (reading->shown, survey->white);

      add_reading (&equations, slope,
                   lum_vector_scale (lum_matrix_apply (&slope, reading->shown), -1),
                   lum_matrix_apply (&slope, lum_xyz_of_chromaticity (reading->measured, 1)));
    }
  return equations;
}

/* Returns the sum of the squared errors, each at its best scale. */
static double
judge (const Survey *survey, LumXyz ambient, Equations *equations)
{
  double squares = 0;

  *equations = (Equations){ 0 };
  for (guint k = 0; k < survey->n; k++)
    {
      LumXyz expected = lum_vector_add (survey->readings[k].shown, ambient, 1),
             ray = lum_xyz_of_chromaticity (survey->readings[k].measured, 1);
      LumLab lab = lum_lab_of_xyz (expected, survey->white);
      LumVector miss, along;
      double scale = expected.y;

      for (int i = 0; i < SCALE_STEPS; i++)
        {
          LumMatrix slope = lum_lab_slope (lum_vector_scale (ray, scale), survey->white);

          miss =
              lum_lab_subtract (lum_lab_of_xyz (lum_vector_scale (ray, scale), survey->white), lab);
          along = lum_matrix_apply (&slope, ray);
          scale = MAX (scale - lum_dot (miss, along) / lum_dot (along, along), scale / 4);
        }
      add_reading (equations, lum_lab_slope (expected, survey->white), miss, along);
      squares += lum_dot (miss, miss);
    }
  return squares;
}

static LumXyz
step_from (LumXyz ambient, const Equations *equations, double share)
{
  LumXyz next =
      lum_vector_add (ambient, lum_matrix_solve (&equations->matrix, equations->sum), share);
  return (LumXyz){ MAX (next.x, 0), MAX (next.y, 0), MAX (next.z, 0) };
}

static double
refine (const Survey *survey, LumXyz *ambient)
{
  Equations equations, next;
  double least = judge (survey, *ambient, &equations);

  for (int step = 0, halvings = 0; step < MAX_STEPS && halvings < MAX_HALVINGS
                                   && lum_matrix_spread (&equations.matrix) > LEAST_SPREAD;
       step++)
    {
      LumXyz trial = step_from (*ambient, &equations, ldexp (1, -halvings));
      double squares = judge (survey, trial, &next);

      halvings = squares < least ? 0 : halvings + 1;
      if (squares < least)
        {
          least = squares;
          equations = next;
          *ambient = trial;
        }
    }
  return least;
}

gboolean
lum_ambient_estimate (const LumReading *readings, guint n, LumEstimate *estimate, GError **error)
{
  double brightest = 0, difference = 0;

  for (guint k = 0; k < n; k++)
    {
      brightest = MAX (brightest, readings[k].shown.y);
      difference = MAX (difference, lum_distance (readings[k].measured, readings[0].measured));
    }

  Survey survey = { readings, n, lum_xyz_of_chromaticity (LUM_D65, brightest) };
  Equations equations = brightest > 0 ? linearize (&survey) : (Equations){ 0 };
  if (difference < LEAST_DIFFERENCE || lum_matrix_spread (&equations.matrix) < LEAST_SPREAD)
    return lum_fail (error, LUM_ERROR_INPUT,
                     _ ("Too few readings differ in colour to tell the ambient light. Measure at "
                        "least two areas of different colours; red, green and blue are best."));

  *estimate = (LumEstimate){ step_from ((LumXyz){ 0 }, &equations, 1), .n_readings = n };
  estimate->residual = sqrt (refine (&survey, &estimate->ambient) / n);
  return estimate->residual < ABSURD_RESIDUAL
         || lum_fail (error, LUM_ERROR_INPUT,
                      _ ("No ambient light explains these readings: the residual is %.0f ΔE. Check "
                         "that each stands beside its own colour."),
                      estimate->residual);
}

char *
lum_estimate_describe (const LumEstimate *estimate)
{
  LumPoint at = lum_chromaticity (estimate->ambient);

  return g_strdup_printf (
      estimate->residual < POOR_RESIDUAL
          ? _ ("The face reflects %.4g cd/m² at x %.3f, y %.3f. The %u readings fit that with a "
               "residual of %.2f ΔE.")
          : _ ("The face reflects about %.4g cd/m² at x %.3f, y %.3f, but the %u readings fit that "
               "poorly, with a residual of %.2f ΔE. Check them for a mix-up."),
      estimate->ambient.y, at.x, at.y, estimate->n_readings, estimate->residual);
}

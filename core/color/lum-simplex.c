/* The two-phase simplex method with bounds. Bland's rule keeps it from cycling. */
#include "lum-simplex.h"

#define ROWS 3
#define COLUMNS (LUM_MAX_UNKNOWNS + ROWS)
#define TINY 1e-10
#define SLACK 1e-8
#define MAX_PIVOTS 200

/* The last ROWS of its @n unknowns take up what the others leave of each equation. */
typedef struct
{
  int n, basis[ROWS];
  double rows[ROWS][COLUMNS], x[COLUMNS], most[COLUMNS];
} Tableau;

/* Returns the first unknown that would lower the cost by moving @way, or -1. */
static int
choose_entering (const Tableau *t, const double *costs, double *way)
{
  for (int j = 0; j < t->n; j++)
    {
      double gain = costs[j];

      for (int r = 0; r < ROWS; r++)
        gain -= costs[t->basis[r]] * t->rows[r][j];
      *way = gain < 0 ? 1 : -1;
      if (fabs (gain) > TINY && (gain < 0 ? t->x[j] < t->most[j] : t->x[j] > 0))
        return j;
    }
  return -1;
}

static void
pivot (Tableau *t, int row, int column)
{
  double lead = t->rows[row][column];

  t->basis[row] = column;
  for (int j = 0; j < t->n; j++)
    t->rows[row][j] /= lead;
  for (int r = 0; r < ROWS; r++)
    {
      double factor = t->rows[r][column];

      for (int j = 0; j < t->n && r != row; j++)
        t->rows[r][j] -= factor * t->rows[row][j];
    }
}

/* Moves unknown @j until it, or one in the basis, meets a bound. */
static void
advance (Tableau *t, int j, double way)
{
  double step = t->most[j];
  int leaving = -1;

  for (int r = 0; r < ROWS; r++)
    {
      int k = t->basis[r];
      double rate = -way * t->rows[r][j];
      double room = fabs (rate) > TINY
                        ? MAX ((rate > 0 ? t->most[k] - t->x[k] : -t->x[k]) / rate, 0)
                        : INFINITY;

      if (room < step || (room == step && leaving >= 0 && k < t->basis[leaving]))
        {
          step = room;
          leaving = r;
        }
    }
  for (int r = 0; r < ROWS; r++)
    t->x[t->basis[r]] -= way * step * t->rows[r][j];
  t->x[j] += way * step;
  if (leaving >= 0)
    {
      t->x[t->basis[leaving]] = way * t->rows[leaving][j] < 0 ? t->most[t->basis[leaving]] : 0;
      pivot (t, leaving, j);
    }
}

static void
minimize (Tableau *t, const double *costs)
{
  double way = 0;

  for (int i = 0, j; i < MAX_PIVOTS && (j = choose_entering (t, costs, &way)) >= 0; i++)
    advance (t, j, way);
}

gboolean
lum_simplex_solve (const LumLinearProblem *problem, double *x)
{
  const double sums[ROWS] = { problem->sum.x, problem->sum.y, problem->sum.z };
  int n = problem->n;
  Tableau t = { n + ROWS };
  double costs[COLUMNS] = { 0 };

  for (int r = 0; r < ROWS; r++)
    {
      for (int j = 0; j < n; j++)
        {
          LumVector column = lum_vector_scale (problem->columns[j], sums[r] < 0 ? -1 : 1);

          t.rows[r][j] = r == 0 ? column.x : r == 1 ? column.y : column.z;
          t.most[j] = problem->most[j];
        }
      t.basis[r] = n + r;
      t.rows[r][n + r] = costs[n + r] = 1;
      t.x[n + r] = t.most[n + r] = fabs (sums[r]);
    }
  minimize (&t, costs);

  for (int j = n; j < n + ROWS; j++)
    {
      if (t.x[j] > SLACK)
        return FALSE;
      t.x[j] = t.most[j] = costs[j] = 0;
    }
  for (int j = 0; j < n; j++)
    costs[j] = problem->costs[j];
  minimize (&t, costs);

  for (int j = 0; j < n; j++)
    x[j] = CLAMP (t.x[j], 0, problem->most[j]);
  return TRUE;
}

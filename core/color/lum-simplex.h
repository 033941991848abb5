/* core/color/lum-simplex.h: linear programmes of three equations and a few bounded unknowns. They
 * are solved by the thousand while a show plays, so nothing is allocated. */
#pragma once

#include "lum-vector.h"

#define LUM_MAX_UNKNOWNS 9

/* The least Σ cost·x for which Σ column·x = sum and 0 ≤ x ≤ most. Scale its numbers to about 1. */
typedef struct
{
  int n;
  LumVector columns[LUM_MAX_UNKNOWNS], sum;
  double costs[LUM_MAX_UNKNOWNS], most[LUM_MAX_UNKNOWNS];
} LumLinearProblem;

/* Returns FALSE if no @x fits. */
gboolean lum_simplex_solve (const LumLinearProblem *problem, double *x);

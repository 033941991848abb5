/* core/color/lum-vector.h: algebra in three dimensions. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x, y, z;
} LumVector;

typedef struct
{
  LumVector columns[3];
} LumMatrix;

static inline LumVector
lum_vector_scale (LumVector v, double by)
{
  return (LumVector){ v.x * by, v.y * by, v.z * by };
}

/* @a plus @by times @b. */
static inline LumVector
lum_vector_add (LumVector a, LumVector b, double by)
{
  return (LumVector){ a.x + b.x * by, a.y + b.y * by, a.z + b.z * by };
}

static inline double
lum_dot (LumVector a, LumVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline LumVector
lum_cross (LumVector a, LumVector b)
{
  return (LumVector){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

static inline double
lum_norm (LumVector v)
{
  return sqrt (lum_dot (v, v));
}

/* Of length 1, or else 0. */
static inline LumVector
lum_vector_unit (LumVector v)
{
  double length = lum_norm (v);
  return lum_vector_scale (v, length > 0 ? 1 / length : 0);
}

static inline LumVector
lum_matrix_apply (const LumMatrix *m, LumVector v)
{
  return lum_vector_add (lum_vector_add (lum_vector_scale (m->columns[0], v.x), m->columns[1], v.y),
                         m->columns[2], v.z);
}

/* The same with its transpose. */
static inline LumVector
lum_matrix_project (const LumMatrix *m, LumVector v)
{
  return (LumVector){ lum_dot (m->columns[0], v), lum_dot (m->columns[1], v),
                      lum_dot (m->columns[2], v) };
}

/* How far the columns are from lying in one plane: from 0, to 1 for right angles. */
static inline double
lum_matrix_spread (const LumMatrix *m)
{
  return fabs (
      lum_dot (lum_vector_unit (m->columns[0]),
               lum_cross (lum_vector_unit (m->columns[1]), lum_vector_unit (m->columns[2]))));
}

/* The vector that @m takes to @v. The columns must not lie in one plane. */
static inline LumVector
lum_matrix_solve (const LumMatrix *m, LumVector v)
{
  LumMatrix adjugate = { { lum_cross (m->columns[1], m->columns[2]),
                           lum_cross (m->columns[2], m->columns[0]),
                           lum_cross (m->columns[0], m->columns[1]) } };
  return lum_vector_scale (lum_matrix_project (&adjugate, v),
                           1 / lum_dot (m->columns[0], adjugate.columns[0]));
}

/* Each kind of DXF entity as lines. Angles run anticlockwise, with y upwards. */
#include "lum-dxf.h"

#define MAX_DEGREE 11
#define MAX_HALVINGS 9

/* Flags of polylines, their vertices, and splines. */
enum
{
  CLOSED = 1,
  IS_3D = 8,
  IS_MESH = 16 | 64,
  VERTEX_IS_FRAME = 16
};

static int
integer (const LumDxfRecord *record, int code)
{
  double number = lum_dxf_number (record, code, 0);
  return (int) CLAMP (number, -1e9, 1e9);
}

static gboolean
has_room (const LumContour *line)
{
  return line->points->len <= LUM_MAX_DRAWN_POINTS;
}

/* The point at t is center + major·cos t + minor·sin t. */
static void
add_arc (LumContour *line, LumPoint center, LumPoint major, LumPoint minor, double from,
         double sweep, double tolerance)
{
  int n =
      lum_arc_pieces (MAX (hypot (major.x, major.y), hypot (minor.x, minor.y)), sweep, tolerance);

  for (int i = 0; i <= n; i++)
    {
      double t = from + sweep * i / n;
      lum_contour_line_to (line, (LumPoint){ center.x + major.x * cos (t) + minor.x * sin (t),
                                             center.y + major.y * cos (t) + minor.y * sin (t) });
    }
}

static void
add_round_arc (LumContour *line, LumPoint center, double radius, double from, double sweep,
               double tolerance)
{
  add_arc (line, center, (LumPoint){ radius, 0 }, (LumPoint){ 0, radius }, from, sweep, tolerance);
}

/* Equal angles mean a whole turn. */
static double
sweep_between (double from, double to)
{
  double sweep = fmod (fmod (to - from, 2 * G_PI) + 2 * G_PI, 2 * G_PI);
  return sweep < 1e-9 ? 2 * G_PI : sweep;
}

/* A bulge is the tangent of a quarter of the arc's angle. */
static void
add_side (LumContour *line, LumPoint from, LumPoint to, double bulge, double tolerance)
{
  lum_contour_line_to (line, from);
  if (fabs (bulge) > 1e-9 && lum_distance (from, to) > 0)
    {
      double out = (1 / bulge - bulge) / 4;
      LumPoint center = { (from.x + to.x) / 2 - (to.y - from.y) * out,
                          (from.y + to.y) / 2 + (to.x - from.x) * out };
      guint start = line->points->len;
      g_autoptr (LumContours) arc = lum_contours_new ();
      LumContour *points = lum_contours_add (arc);

      add_round_arc (points, center, lum_distance (center, from),
                     atan2 (from.y - center.y, from.x - center.x), 4 * atan (bulge), tolerance);
      if (points->points->len > 2)
        g_array_insert_vals (line->points, start, &g_array_index (points->points, LumPoint, 1),
                             points->points->len - 2);
    }
  lum_contour_line_to (line, to);
}

typedef struct
{
  LumPoint point;
  double extra; /* a bulge, or a weight */
} Vertex;

static void
add_polyline (LumContour *line, const GArray *vertices, gboolean closed, double tolerance)
{
  const Vertex *all = (const Vertex *) vertices->data;

  for (guint i = 0; i + !closed < vertices->len && has_room (line); i++)
    add_side (line, all[i].point, all[(i + 1) % vertices->len].point, all[i].extra, tolerance);
  if (closed)
    lum_contour_close (line);
}

/* Lists the points whose x has @code, with the values of @extra_code that follow each. */
static GArray *
list_vertices (const LumDxfRecord *record, int code, int extra_code)
{
  GArray *vertices = g_array_new (FALSE, FALSE, sizeof (Vertex));

  for (const LumDxfPair *pair = record->pairs; pair < record->pairs + record->n_pairs; pair++)
    if (pair->code == code)
      g_array_append_vals (vertices, &(Vertex){ { pair->number, 0 }, 0 }, 1);
    else if (vertices->len > 0 && pair->code == code + 10)
      g_array_index (vertices, Vertex, vertices->len - 1).point.y = pair->number;
    else if (vertices->len > 0 && pair->code == extra_code)
      g_array_index (vertices, Vertex, vertices->len - 1).extra = pair->number;
  return vertices;
}

static GArray *
list_numbers (const LumDxfRecord *record, int code)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < record->n_pairs; i++)
    if (record->pairs[i].code == code)
      g_array_append_val (numbers, record->pairs[i].number);
  return numbers;
}

typedef struct
{
  int degree;
  const Vertex *controls;
  const double *knots;
} Spline;

/* De Boor's algorithm, on weighted points. */
static LumPoint
spline_point (const Spline *spline, int span, double t)
{
  Vertex mixed[MAX_DEGREE + 1] = { 0 };
  int degree = spline->degree;

  for (int i = 0; i <= degree; i++)
    {
      const Vertex *control = &spline->controls[span - degree + i];
      mixed[i] = (Vertex){ { control->point.x * control->extra, control->point.y * control->extra },
                           control->extra };
    }
  for (int level = 1; level <= degree; level++)
    for (int i = degree; i >= level; i--)
      {
        double low = spline->knots[span - degree + i],
               share = (t - low) / (spline->knots[span + 1 + i - level] - low);
        mixed[i] = (Vertex){ lum_point_mix (mixed[i - 1].point, mixed[i].point, share),
                             mixed[i - 1].extra + (mixed[i].extra - mixed[i - 1].extra) * share };
      }
  return (LumPoint){ mixed[degree].point.x / mixed[degree].extra,
                     mixed[degree].point.y / mixed[degree].extra };
}

static void
add_spline_stretch (LumContour *line, const Spline *spline, int span, double from, double to,
                    double tolerance, int depth)
{
  LumPoint start = spline_point (spline, span, from),
           middle = spline_point (spline, span, (from + to) / 2),
           end = spline_point (spline, span, to);

  if (spline->degree > 1 && depth < MAX_HALVINGS
      && (depth < 2 || lum_distance (middle, lum_segment_nearest (start, end, middle)) > tolerance
          || lum_turn (start, middle, end) > G_PI / 36))
    {
      add_spline_stretch (line, spline, span, from, (from + to) / 2, tolerance, depth + 1);
      add_spline_stretch (line, spline, span, (from + to) / 2, to, tolerance, depth + 1);
      return;
    }
  if (line->points->len == 0)
    lum_contour_line_to (line, start);
  lum_contour_line_to (line, end);
}

/* A spline given only by points that it passes through is drawn as a Catmull-Rom curve. */
static void
add_fitted_spline (LumContour *line, const GArray *through, gboolean closed, double tolerance)
{
  const Vertex *all = (const Vertex *) through->data;
  int n = (int) through->len;

  lum_contour_line_to (line, all[0].point);
  for (int i = 0; i + !closed < n && has_room (line); i++)
    {
      LumPoint before = all[closed ? (i + n - 1) % n : MAX (i - 1, 0)].point, from = all[i].point;
      LumPoint to = all[(i + 1) % n].point,
               after = all[closed ? (i + 2) % n : MIN (i + 2, n - 1)].point;
      double length = lum_distance (from, to),
             out = length / 3 / MAX (lum_distance (before, from) + length, 1e-12),
             in = length / 3 / MAX (lum_distance (to, after) + length, 1e-12);

      lum_contour_curve_to (
          line, (LumPoint){ from.x + (to.x - before.x) * out, from.y + (to.y - before.y) * out },
          (LumPoint){ to.x - (after.x - from.x) * in, to.y - (after.y - from.y) * in }, to,
          tolerance);
    }
}

static gboolean
add_spline (LumContour *line, const LumDxfRecord *record, int degree, int weight_code,
            gboolean closed, double tolerance)
{
  g_autoptr (GArray) controls = list_vertices (record, 10, -1);
  g_autoptr (GArray) through = list_vertices (record, 11, -1);
  g_autoptr (GArray) knots = list_numbers (record, 40);
  g_autoptr (GArray) weights = list_numbers (record, weight_code);
  Spline spline = { degree, (const Vertex *) controls->data, (const double *) knots->data };

  if (controls->len == 0 && through->len > 1)
    {
      add_fitted_spline (line, through, closed, tolerance);
      return TRUE;
    }
  if (degree < 1 || degree > MAX_DEGREE || controls->len <= (guint) degree
      || knots->len != controls->len + degree + 1)
    return FALSE;
  for (guint i = 0; i < controls->len; i++)
    if ((g_array_index (controls, Vertex, i).extra =
             weights->len == controls->len ? g_array_index (weights, double, i) : 1)
        <= 0)
      return FALSE;
  for (guint i = 1; i < knots->len; i++)
    if (spline.knots[i] < spline.knots[i - 1])
      return FALSE;
  for (int span = degree; span < (int) controls->len && has_room (line); span++)
    if (spline.knots[span + 1] > spline.knots[span])
      add_spline_stretch (line, &spline, span, spline.knots[span], spline.knots[span + 1],
                          tolerance, 0);
  return TRUE;
}

static void
add_ellipse (LumContour *line, const LumDxfRecord *record, double from, double sweep, double ratio,
             double tolerance)
{
  LumPoint major = lum_dxf_point (record, 11);
  add_arc (line, lum_dxf_point (record, 10), major, (LumPoint){ -major.y * ratio, major.x * ratio },
           from, sweep, tolerance);
}

static double
radians (const LumDxfRecord *record, int code)
{
  return lum_dxf_number (record, code, 0) * G_PI / 180;
}

/* An edge that runs clockwise has its angles mirrored. An ellipse's are true angles, not
 * parameters. */
static gboolean
add_hatch_edge (LumContour *line, const LumDxfRecord *edge, double tolerance)
{
  double from = radians (edge, 50), to = radians (edge, 51), size = lum_dxf_number (edge, 40, 1),
         way = integer (edge, 73) ? 1 : -1;

  switch (integer (edge, 72))
    {
    case 1:
      add_side (line, lum_dxf_point (edge, 10), lum_dxf_point (edge, 11), 0, tolerance);
      return TRUE;
    case 2:
      add_round_arc (line, lum_dxf_point (edge, 10), size, way * from,
                     way * sweep_between (from, to), tolerance);
      return TRUE;
    case 3:
      from = atan2 (sin (from), size * cos (from));
      add_ellipse (line, edge, way * from,
                   way * sweep_between (from, atan2 (sin (to), size * cos (to))), size, tolerance);
      return TRUE;
    default:
      return add_spline (line, edge, integer (edge, 94), 42, FALSE, tolerance);
    }
}

/* The pairs of @whole from @first up to the next that has one of two codes. */
static LumDxfRecord
slice (const LumDxfRecord *whole, guint first, int end_code, int other_end_code)
{
  guint end = first + 1;

  while (end < whole->n_pairs && whole->pairs[end].code != end_code
         && whole->pairs[end].code != other_end_code)
    end++;
  return (LumDxfRecord){ whole->type, whole->pairs + first, end - first, whole->line };
}

/* Its boundaries start at code 92 and end where its pattern starts, at 75. */
static gboolean
add_hatch (const LumDxfRecord *hatch, double tolerance, LumContours *lines)
{
  guint n_points = 0;

  for (guint i = 0;
       i < hatch->n_pairs && hatch->pairs[i].code != 75 && n_points <= LUM_MAX_DRAWN_POINTS; i++)
    {
      if (hatch->pairs[i].code != 92)
        continue;

      LumDxfRecord boundary = slice (hatch, i, 92, 75);
      gboolean is_polyline = (integer (&boundary, 92) & 2) != 0;
      g_autoptr (GArray) vertices = is_polyline ? list_vertices (&boundary, 10, 42) : NULL;

      for (guint k = 0;
           k < (is_polyline ? 1 : boundary.n_pairs) && n_points <= LUM_MAX_DRAWN_POINTS; k++)
        {
          if (!is_polyline && boundary.pairs[k].code != 72)
            continue;

          LumDxfRecord edge = slice (&boundary, k, 72, 72);
          LumContour *line = lum_contours_add (lines);

          if (is_polyline)
            add_polyline (line, vertices, TRUE, tolerance);
          else if (!add_hatch_edge (line, &edge, tolerance))
            return FALSE;
          n_points += line->points->len;
        }
    }
  return TRUE;
}

static gboolean
add_old_polyline (const LumDxfRecord *entity, double tolerance, LumContours *lines)
{
  g_autoptr (GArray) vertices = g_array_new (FALSE, FALSE, sizeof (Vertex));

  for (const LumDxfRecord *vertex = entity + 1; lum_dxf_is (vertex, "VERTEX"); vertex++)
    if (!(integer (vertex, 70) & VERTEX_IS_FRAME))
      g_array_append_vals (
          vertices, &(Vertex){ lum_dxf_point (vertex, 10), lum_dxf_number (vertex, 42, 0) }, 1);
  add_polyline (lum_contours_add (lines), vertices, integer (entity, 70) & CLOSED, tolerance);
  return !(integer (entity, 70) & IS_MESH);
}

/* Its third and fourth corners are swapped. */
static void
add_solid (LumContour *line, const LumDxfRecord *entity)
{
  static const int codes[] = { 10, 11, 13, 12 };

  for (guint i = 0; i < G_N_ELEMENTS (codes); i++)
    if (*lum_dxf_text (entity, codes[i]) != '\0')
      lum_contour_line_to (line, lum_dxf_point (entity, codes[i]));
  lum_contour_close (line);
}

/* These entities are given in their own axes. */
static gboolean
trace_flat (const LumDxfRecord *entity, double tolerance, LumContours *lines)
{
  if (lum_dxf_is (entity, "HATCH"))
    return add_hatch (entity, tolerance, lines);
  if (lum_dxf_is (entity, "POLYLINE"))
    return add_old_polyline (entity, tolerance, lines);

  if (lum_dxf_is (entity, "LWPOLYLINE"))
    {
      g_autoptr (GArray) vertices = list_vertices (entity, 10, 42);
      add_polyline (lum_contours_add (lines), vertices, integer (entity, 70) & CLOSED, tolerance);
    }
  else if (lum_dxf_is (entity, "CIRCLE") || lum_dxf_is (entity, "ARC"))
    add_round_arc (lum_contours_add (lines), lum_dxf_point (entity, 10),
                   fabs (lum_dxf_number (entity, 40, 0)), radians (entity, 50),
                   sweep_between (radians (entity, 50), radians (entity, 51)), tolerance);
  else if (lum_dxf_is (entity, "SOLID") || lum_dxf_is (entity, "TRACE"))
    add_solid (lum_contours_add (lines), entity);
  else
    return FALSE;
  return TRUE;
}

gboolean
lum_dxf_trace (const LumDxfRecord *entity, double tolerance, LumContours *lines)
{
  LumAffine axes = lum_dxf_own_axes (entity);

  if (lum_dxf_is (entity, "SPLINE"))
    return add_spline (lum_contours_add (lines), entity, integer (entity, 71), 41,
                       integer (entity, 70) & CLOSED, tolerance);
  if (lum_dxf_is (entity, "LINE"))
    add_side (lum_contours_add (lines), lum_dxf_point (entity, 10), lum_dxf_point (entity, 11), 0,
              tolerance);
  else if (lum_dxf_is (entity, "ELLIPSE"))
    {
      double from = lum_dxf_number (entity, 41, 0);
      add_ellipse (lum_contours_add (lines), entity, from,
                   sweep_between (from, lum_dxf_number (entity, 42, 0)),
                   lum_dxf_number (entity, 40, 1) * (axes.xx * axes.yy - axes.xy * axes.yx),
                   tolerance);
    }
  else if (!trace_flat (entity, tolerance, lines))
    return FALSE;
  else if (!lum_dxf_is (entity, "POLYLINE") || !(integer (entity, 70) & IS_3D))
    lum_contours_transform (lines, &axes);
  return TRUE;
}

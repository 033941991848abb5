#include "lum-region.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#define QUADRANT_SEGMENTS 16
#define MITER_LIMIT 2

typedef struct
{
  GEOSContextHandle_t handle;
  char *failure;
} Context;

static void
context_free (gpointer data)
{
  Context *context = data;

  GEOS_finish_r (context->handle);
  g_free (context->failure);
  g_free (context);
}

static void
remember_failure (const char *message, void *data)
{
  Context *context = data;
  if (context->failure == NULL)
    context->failure = g_strdup (message);
}

static Context *
get_context (void)
{
  static GPrivate key = G_PRIVATE_INIT (context_free);
  Context *context = g_private_get (&key);

  if (context == NULL)
    {
      context = g_new0 (Context, 1);
      context->handle = GEOS_init_r ();
      GEOSContext_setErrorMessageHandler_r (context->handle, remember_failure, context);
      g_private_set (&key, context);
    }
  return context;
}

static GEOSContextHandle_t
geos (void)
{
  return get_context ()->handle;
}

gboolean
lum_region_check (GError **error)
{
  g_autofree char *failure = g_steal_pointer (&get_context ()->failure);

  if (failure != NULL)
    return lum_fail (error, LUM_ERROR_INPUT,
                     _ ("The outlines are too tangled to work out (%s). Simplify or unite them in "
                        "a drawing program."),
                     failure);
  return TRUE;
}

void
lum_region_free (LumRegion *region)
{
  GEOSGeom_destroy_r (geos (), region);
}

GPtrArray *
lum_region_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) lum_region_free);
}

static GEOSGeometry *
or_empty (GEOSGeometry *geometry)
{
  return geometry != NULL ? geometry : GEOSGeom_createEmptyPolygon_r (geos ());
}

LumRegion *
lum_region_copy (const LumRegion *region)
{
  return or_empty (GEOSGeom_clone_r (geos (), region));
}

static int
map_point (double *x, double *y, void *map)
{
  LumPoint point = lum_affine_apply (map, (LumPoint){ *x, *y });

  *x = point.x;
  *y = point.y;
  return TRUE;
}

LumRegion *
lum_region_transform (const LumRegion *region, const LumAffine *map)
{
  return or_empty (GEOSGeom_transformXY_r (geos (), region, map_point, (void *) map));
}

/* Adds the members of @geometry that are of @type, at any depth, to @found, which borrows them. */
static void
find_members (const GEOSGeometry *geometry, int type, GPtrArray *found)
{
  int own_type = GEOSGeomTypeId_r (geos (), geometry);

  if (own_type == type && !lum_region_is_empty (geometry))
    g_ptr_array_add (found, (gpointer) geometry);
  else if (own_type >= GEOS_MULTIPOINT)
    for (int i = 0; i < GEOSGetNumGeometries_r (geos (), geometry); i++)
      find_members (GEOSGetGeometryN_r (geos (), geometry, i), type, found);
}

static GPtrArray *
members_of (const GEOSGeometry *geometry, int type)
{
  GPtrArray *found = g_ptr_array_new ();
  find_members (geometry, type, found);
  return found;
}

/* A collection of copies of @members. */
static GEOSGeometry *
collect (int type, const GPtrArray *members)
{
  g_autofree GEOSGeometry **copies = g_new (GEOSGeometry *, members->len + 1);

  for (guint i = 0; i < members->len; i++)
    copies[i] = lum_region_copy (members->pdata[i]);
  return or_empty (GEOSGeom_createCollection_r (geos (), type, copies, members->len));
}

/* Takes the result of an overlay, and drops the points and lines where areas merely touched. */
static LumRegion *
areas_of (GEOSGeometry *result)
{
  g_autoptr (LumRegion) all = or_empty (result);

  if (GEOSGeomTypeId_r (geos (), all) == GEOS_POLYGON
      || GEOSGeomTypeId_r (geos (), all) == GEOS_MULTIPOLYGON)
    return g_steal_pointer (&all);

  g_autoptr (GPtrArray) polygons = members_of (all, GEOS_POLYGON);
  return collect (GEOS_MULTIPOLYGON, polygons);
}

static GEOSGeometry *
to_lines (const LumContours *contours, gboolean close_all)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  for (guint i = 0; i < contours->len; i++)
    {
      const LumContour *contour = contours->pdata[i];
      if (contour->points->len == 0)
        continue;

      /* A lone point becomes a line of no length, which a round pen draws as a dot. */
      guint n = contour->points->len + (contour->closed || close_all || contour->points->len == 1);
      GEOSCoordSequence *sequence = GEOSCoordSeq_create_r (geos (), n, 2);
      for (guint k = 0; k < n; k++)
        {
          LumPoint point = lum_contour_point (contour, k);
          GEOSCoordSeq_setXY_r (geos (), sequence, k, point.x, point.y);
        }
      g_ptr_array_add (lines, GEOSGeom_createLineString_r (geos (), sequence));
    }
  return or_empty (GEOSGeom_createCollection_r (geos (), GEOS_MULTILINESTRING,
                                                (GEOSGeometry **) lines->pdata, lines->len));
}

static LumContour *
add_line (LumContours *contours, const GEOSGeometry *line)
{
  const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r (geos (), line);
  LumContour *contour = lum_contours_add (contours);
  unsigned n = 0;

  GEOSCoordSeq_getSize_r (geos (), sequence, &n);
  for (unsigned i = 0; i < n; i++)
    {
      LumPoint point;
      GEOSCoordSeq_getXY_r (geos (), sequence, i, &point.x, &point.y);
      lum_contour_line_to (contour, point);
    }
  if (GEOSisClosed_r (geos (), line) == 1)
    lum_contour_close (contour);
  return contour;
}

static LumPoint
position_of (GEOSGeometry *taken_point)
{
  LumPoint point = { 0, 0 };

  if (taken_point != NULL)
    {
      GEOSGeomGetX_r (geos (), taken_point, &point.x);
      GEOSGeomGetY_r (geos (), taken_point, &point.y);
      lum_region_free (taken_point);
    }
  return point;
}

gboolean
lum_region_admit (const LumContours *contours, double most)
{
  if (!lum_contours_cross_more (contours, most))
    return TRUE;
  remember_failure (_ ("their lines cross too often"), get_context ());
  return FALSE;
}

/* Cuts the plane into faces along every line, and keeps the faces that the rule paints. */
LumRegion *
lum_region_fill (const LumContours *contours, LumFillRule rule)
{
  if (!lum_region_admit (contours, LUM_MAX_CROSSINGS))
    return or_empty (NULL);

  g_autoptr (LumRegion) lines = to_lines (contours, TRUE);
  g_autoptr (LumRegion) noded = or_empty (GEOSUnaryUnion_r (geos (), lines));
  g_autoptr (LumRegion) cut =
      or_empty (GEOSPolygonize_r (geos (), (const GEOSGeometry *const[]){ noded }, 1));
  g_autoptr (GPtrArray) faces = members_of (cut, GEOS_POLYGON);
  g_autoptr (GPtrArray) painted = g_ptr_array_new ();
  g_autofree LumBox *boxes = g_new (LumBox, contours->len + 1);

  for (guint i = 0; i < contours->len; i++)
    boxes[i] = lum_contour_bounds (contours->pdata[i]);

  for (guint i = 0; i < faces->len; i++)
    {
      LumPoint inside = position_of (GEOSPointOnSurface_r (geos (), faces->pdata[i]));
      g_autoptr (GPtrArray) around = g_ptr_array_new ();

      for (guint k = 0; k < contours->len; k++)
        if (lum_box_contains (boxes[k], inside))
          g_ptr_array_add (around, contours->pdata[k]);

      int winding = lum_contours_winding (around, inside);
      if (rule == LUM_FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0)
        g_ptr_array_add (painted, faces->pdata[i]);
    }
  return lum_region_union (painted);
}

LumRegion *
lum_region_stroke (const LumContours *contours, const LumPen *pen)
{
  static const int caps[] = { GEOSBUF_CAP_ROUND, GEOSBUF_CAP_FLAT, GEOSBUF_CAP_SQUARE };
  static const int joins[] = { GEOSBUF_JOIN_ROUND, GEOSBUF_JOIN_MITRE, GEOSBUF_JOIN_BEVEL };

  if (!lum_region_admit (contours, LUM_MAX_CROSSINGS))
    return or_empty (NULL);

  g_autoptr (LumRegion) all = to_lines (contours, FALSE);
  g_autoptr (GPtrArray) lines = members_of (all, GEOS_LINESTRING);
  g_autoptr (GPtrArray) strokes = lum_region_list_new ();

  /* One at a time: buffering many crossing lines at once is far slower than uniting them after. */
  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_add (strokes, or_empty (GEOSBufferWithStyle_r (
                                  geos (), lines->pdata[i], pen->width / 2, QUADRANT_SEGMENTS / 2,
                                  caps[pen->cap], joins[pen->join], MAX (pen->miter_limit, 1))));
  return lum_region_union (strokes);
}

LumRegion *
lum_region_union (const GPtrArray *regions)
{
  if (regions->len == 1)
    return lum_region_copy (regions->pdata[0]);

  g_autoptr (LumRegion) all = collect (GEOS_GEOMETRYCOLLECTION, regions);
  return areas_of (GEOSUnaryUnion_r (geos (), all));
}

LumRegion *
lum_region_intersect (const LumRegion *a, const LumRegion *b)
{
  return areas_of (GEOSIntersection_r (geos (), a, b));
}

LumRegion *
lum_region_subtract (const LumRegion *a, const LumRegion *b)
{
  return areas_of (GEOSDifference_r (geos (), a, b));
}

LumRegion *
lum_region_offset (const LumRegion *region, double distance)
{
  if (distance == 0)
    return lum_region_copy (region);
  return areas_of (GEOSBuffer_r (geos (), region, distance, QUADRANT_SEGMENTS));
}

LumRegion *
lum_region_offset_mitred (const LumRegion *region, double distance)
{
  return areas_of (GEOSBufferWithStyle_r (geos (), region, distance, QUADRANT_SEGMENTS,
                                          GEOSBUF_CAP_ROUND, GEOSBUF_JOIN_MITRE, MITER_LIMIT));
}

GPtrArray *
lum_region_split (const LumRegion *region)
{
  g_autoptr (GPtrArray) polygons = members_of (region, GEOS_POLYGON);
  GPtrArray *pieces = lum_region_list_new ();

  for (guint i = 0; i < polygons->len; i++)
    g_ptr_array_add (pieces, lum_region_copy (polygons->pdata[i]));
  return pieces;
}

/* Makes the direction and the start independent of how GEOS happened to walk the ring. */
static void
settle_ring (LumContour *ring, gboolean clockwise)
{
  guint first = 0;

  if ((lum_contour_area (ring) > 0) != clockwise)
    lum_contour_reverse (ring);
  for (guint i = 1; i < ring->points->len; i++)
    {
      LumPoint point = lum_contour_point (ring, i), best = lum_contour_point (ring, first);
      if (point.y < best.y || (point.y == best.y && point.x < best.x))
        first = i;
    }

  g_autofree LumPoint *head = g_memdup2 (ring->points->data, first * sizeof (LumPoint));
  g_array_remove_range (ring->points, 0, first);
  g_array_append_vals (ring->points, head, first);
}

LumContours *
lum_region_edges (const LumRegion *region)
{
  g_autoptr (GPtrArray) polygons = members_of (region, GEOS_POLYGON);
  LumContours *edges = lum_contours_new ();

  for (guint i = 0; i < polygons->len; i++)
    {
      const GEOSGeometry *polygon = polygons->pdata[i];
      settle_ring (add_line (edges, GEOSGetExteriorRing_r (geos (), polygon)), TRUE);
      for (int k = 0; k < GEOSGetNumInteriorRings_r (geos (), polygon); k++)
        settle_ring (add_line (edges, GEOSGetInteriorRingN_r (geos (), polygon, k)), FALSE);
    }
  return edges;
}

LumContours *
lum_region_clip_lines (const LumRegion *region, const LumContours *lines)
{
  const GEOSPreparedGeometry *prepared = GEOSPrepare_r (geos (), region);
  g_autoptr (LumRegion) all = to_lines (lines, FALSE);
  g_autoptr (GPtrArray) each = members_of (all, GEOS_LINESTRING);
  LumContours *kept = lum_contours_new ();

  for (guint i = 0; i < each->len; i++)
    {
      if (GEOSPreparedIntersects_r (geos (), prepared, each->pdata[i]) != 1)
        continue;
      /* An overlay would cut a line wherever it crosses itself, so leave whole lines alone. */
      if (GEOSPreparedCovers_r (geos (), prepared, each->pdata[i]) == 1)
        {
          add_line (kept, each->pdata[i]);
          continue;
        }

      g_autoptr (LumRegion) inside =
          or_empty (GEOSIntersection_r (geos (), each->pdata[i], region));
      g_autoptr (LumRegion) joined = or_empty (GEOSLineMerge_r (geos (), inside));
      g_autoptr (GPtrArray) stretches = members_of (joined, GEOS_LINESTRING);
      for (guint k = 0; k < stretches->len; k++)
        add_line (kept, stretches->pdata[k]);
    }
  GEOSPreparedGeom_destroy_r (geos (), prepared);
  return kept;
}

GArray *
lum_triangulate (const GArray *points)
{
  g_autoptr (LumContours) chain = lum_contours_new ();
  GArray *corners = g_array_new (FALSE, FALSE, sizeof (LumPoint));

  g_array_append_vals (lum_contours_add (chain)->points, points->data, points->len);
  g_autoptr (LumRegion) sites = to_lines (chain, FALSE);
  g_autoptr (LumRegion) mesh = or_empty (GEOSDelaunayTriangulation_r (geos (), sites, 0, FALSE));
  g_autoptr (GPtrArray) triangles = members_of (mesh, GEOS_POLYGON);

  for (guint i = 0; i < triangles->len; i++)
    {
      const GEOSCoordSequence *ring =
          GEOSGeom_getCoordSeq_r (geos (), GEOSGetExteriorRing_r (geos (), triangles->pdata[i]));

      for (unsigned k = 0; k < 3; k++)
        {
          LumPoint corner;
          GEOSCoordSeq_getXY_r (geos (), ring, k, &corner.x, &corner.y);
          g_array_append_val (corners, corner);
        }
    }
  return corners;
}

gboolean
lum_region_is_empty (const LumRegion *region)
{
  return GEOSisEmpty_r (geos (), region) != 0;
}

double
lum_region_area (const LumRegion *region)
{
  double area = 0;
  GEOSArea_r (geos (), region, &area);
  return area;
}

LumBox
lum_region_bounds (const LumRegion *region)
{
  LumBox box = LUM_BOX_EMPTY;
  if (!lum_region_is_empty (region))
    GEOSGeom_getExtent_r (geos (), region, &box.x0, &box.y0, &box.x1, &box.y1);
  return box;
}

/* Square and hexagonal fills. One lattice, centred on the whole outline, runs through all parts,
 * so rows line up from letter to letter. Each row of a part is a path. */
#include "lum-placer.h"

typedef struct
{
  LumPoint origin; /* the site in row 0, column 0 */
  double row_step, odd_shift;
} Lattice;

/* Where the first of as many sites as fit between @from and @to lies, with equal margins. */
static double
first_site (double from, double to, double step, double inset)
{
  /* With no inset, keep the outermost sites off the very edge. */
  double room = to - from - 2 * inset + (inset > 0 ? LUM_PLACE_SLACK : -0.01 * step);
  return (from + to - MAX (floor (room / step), 0) * step) / 2;
}

static Lattice
center_lattice (const LumPlacer *placer, double row_step, double odd_shift)
{
  const LumBox *box = &placer->frame;
  LumPoint origin = { first_site (box->x0, box->x1, placer->settings.pitch, placer->settings.inset),
                      first_site (box->y0, box->y1, row_step, placer->settings.inset) };
  return (Lattice){ origin, row_step, odd_shift };
}

/* Lists in @sites the x of each site of the row at @y that lies far enough inside. */
static gboolean
find_sites (LumPlacer *placer, const LumEdgeIndex *edges, double first_x, double y, GArray *sites,
            GError **error)
{
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));
  double pitch = placer->settings.pitch, inset = placer->settings.inset;

  g_array_set_size (sites, 0);
  lum_edge_index_crossings (edges, y, crossings);
  for (guint i = 0; i + 1 < crossings->len; i += 2)
    {
      double left = g_array_index (crossings, double, i),
             right = g_array_index (crossings, double, i + 1);

      if (!lum_placer_allow (placer, sites->len + (right - left) / pitch, error))
        return FALSE;

      /* One look at the distance vouches for all the sites until it could fall to the inset. */
      double safe_until = inset > 0 ? -INFINITY : INFINITY;
      for (gint64 column = (gint64) ceil ((left - first_x) / pitch);
           first_x + column * pitch < right; column++)
        {
          double x = first_x + column * pitch;

          if (x > safe_until)
            safe_until =
                x + lum_edge_index_distance (edges, (LumPoint){ x, y }, inset + 32 * pitch, NULL)
                - inset + LUM_PLACE_SLACK;
          if (x <= safe_until)
            g_array_append_val (sites, x);
        }
    }
  return TRUE;
}

static gboolean
place_lattice (LumPlacer *placer, Lattice lattice, GError **error)
{
  LumAffine to_shape = lum_affine_rotation (placer->settings.angle, lum_box_center (placer->frame));
  LumAffine to_lattice = lum_affine_invert (to_shape);
  g_autoptr (LumContours) turned = lum_contours_copy (placer->piece->edges);
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (double));

  lum_contours_transform (turned, &to_lattice);
  g_autoptr (LumEdgeIndex) edges = lum_edge_index_new (turned);
  LumBox box = lum_contours_bounds (turned);
  gboolean backwards = FALSE, may_overlap = lum_piece_is_pen (placer->piece) || placer->has_pens;
  guint32 first = placer->pixels->n;

  placer->has_pens = may_overlap;
  lum_placer_use_group (placer, placer->piece->part->name);

  if (lum_box_is_empty (box))
    return TRUE;
  for (gint64 row = (gint64) ceil ((box.y0 - lattice.origin.y) / lattice.row_step);
       lattice.origin.y + row * lattice.row_step <= box.y1; row++)
    {
      double y = lattice.origin.y + row * lattice.row_step;

      if (!find_sites (placer, edges, lattice.origin.x + (row % 2 != 0 ? lattice.odd_shift : 0), y,
                       sites, error))
        return FALSE;
      if (sites->len == 0)
        continue;

      guint32 path = lum_pixels_add_path (placer->pixels, lum_box_width (placer->frame), FALSE);
      for (guint i = 0; i < sites->len; i++)
        {
          double x = g_array_index (sites, double, backwards ? sites->len - 1 - i : i);
          LumPoint point = lum_affine_apply (&to_shape, (LumPoint){ x, y });

          if (!may_overlap || lum_placer_is_free (placer, point, 0.5))
            lum_placer_add (placer, point, path, x - placer->frame.x0);
        }
      backwards = !backwards;
    }
  lum_placer_collect (placer, "fill", first);
  return TRUE;
}

gboolean
lum_place_grid (LumPlacer *placer, GError **error)
{
  return place_lattice (placer, center_lattice (placer, placer->settings.pitch, 0), error);
}

gboolean
lum_place_hex (LumPlacer *placer, GError **error)
{
  return place_lattice (
      placer,
      center_lattice (placer, placer->settings.pitch * sqrt (3) / 2, placer->settings.pitch / 2),
      error);
}

/* A ring along the edge, rows down narrow strokes, and within them scattered pixels that push each
 * other apart until they are evenly spread. */
#include "lum-placer.h"

/* All as shares of the pitch. */
#define SEED_STEP 1.02
#define SEED_SCATTER 0.6
/* Inside the ring: where seeds start, how near it they may come, and up to where a stroke has room
 * for one more row only. */
#define SEED_DEPTH 0.47
#define LEAST_DEPTH 0.6
#define ONE_ROW_DEPTH 1.25
#define PUSH_RANGE 1.25
#define NEIGHBOUR_RANGE 1.6

#define PUSH_STRENGTH 0.3
#define ROUNDS 6
#define STEPS_PER_ROUND 8

/* From 0 to 1, and always the same for the same arguments. */
static double
noise (gint64 column, gint64 row, guint64 salt)
{
  guint64 bits = (guint64) column * 0x9e3779b97f4a7c15U ^ (guint64) row * 0xc2b2ae3d27d4eb4fU
                 ^ salt * 0x165667b19e3779f9U;

  bits = (bits ^ bits >> 31) * 0xd6e8feb86659fd93U;
  bits = (bits ^ bits >> 29) * 0xd6e8feb86659fd93U;
  return (double) (bits >> 11) / (double) (G_GUINT64_CONSTANT (1) << 53);
}

/* One seed near each site of a hex lattice gives the right density with no trace of rows. */
static GArray *
scatter_seeds (const LumPlacer *placer)
{
  double pitch = placer->settings.pitch, step = SEED_STEP * pitch * sqrt (placer->stretch),
         row_step = step * sqrt (3) / 2;
  double depth = lum_placer_first_depth (placer) + SEED_DEPTH * pitch;
  LumBox box = lum_contours_bounds (placer->piece->edges);
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *seeds = g_array_new (FALSE, FALSE, sizeof (LumPoint));

  for (gint64 row = 0; box.y0 + row * row_step <= box.y1; row++)
    {
      double y = box.y0 + row * row_step, first_x = box.x0 + step * noise (0, row, 1);

      lum_edge_index_crossings (placer->piece->index, y, crossings);
      for (guint i = 0; i + 1 < crossings->len; i += 2)
        for (gint64 column =
                 (gint64) ceil ((g_array_index (crossings, double, i) - first_x) / step);
             first_x + column * step < g_array_index (crossings, double, i + 1); column++)
          {
            LumPoint seed = { first_x + column * step
                                  + SEED_SCATTER * step * (2 * noise (column, row, 2) - 1),
                              y + SEED_SCATTER * step * (2 * noise (column, row, 3) - 1) };

            if (lum_piece_depth (placer->piece, seed, depth) >= depth
                && lum_placer_is_free (placer, seed, SEED_DEPTH))
              g_array_append_val (seeds, seed);
          }
    }
  return seeds;
}

/* Who pushes whom, for one round. Indices from @n_seeds on are fixed pixels. */
typedef struct
{
  guint32 n_seeds;
  GArray *points, *starts, *neighbours;
  GArray *near_edge; /* the seeds that could stray too near it this round */
} Crowd;

static void
gather (const LumPlacer *placer, Crowd *crowd)
{
  double pitch = placer->settings.pitch, watched = lum_placer_first_depth (placer) + 2 * pitch;
  g_autoptr (LumPointGrid) grid = lum_point_grid_new (NEIGHBOUR_RANGE * pitch);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));

  g_array_set_size (crowd->points, crowd->n_seeds);
  g_array_set_size (crowd->neighbours, 0);
  g_array_set_size (crowd->near_edge, 0);
  for (guint32 i = 0; i < crowd->n_seeds; i++)
    lum_point_grid_add (grid, g_array_index (crowd->points, LumPoint, i));

  for (guint32 i = 0; i < crowd->n_seeds; i++)
    {
      LumPoint seed = lum_point_grid_get (grid, i);

      lum_point_grid_within (grid, seed, NEIGHBOUR_RANGE * pitch, found);
      g_array_append_vals (crowd->neighbours, found->data, found->len);
      lum_point_grid_within (placer->taken, seed, NEIGHBOUR_RANGE * pitch, found);
      for (guint k = 0; k < found->len; k++)
        {
          LumPoint fixed = lum_point_grid_get (placer->taken, g_array_index (found, guint32, k));

          g_array_append_val (crowd->neighbours, crowd->points->len);
          g_array_append_val (crowd->points, fixed);
        }
      g_array_index (crowd->starts, guint32, i + 1) = crowd->neighbours->len;
      if (lum_edge_index_distance (placer->piece->index, seed, watched, NULL) < watched)
        g_array_append_val (crowd->near_edge, i);
    }
}

static void
push_apart (const LumPlacer *placer, Crowd *crowd)
{
  LumPoint *points = (LumPoint *) crowd->points->data;
  const guint32 *starts = (const guint32 *) crowd->starts->data,
                *neighbours = (const guint32 *) crowd->neighbours->data;
  double range = PUSH_RANGE * placer->settings.pitch * sqrt (placer->stretch);

  for (guint32 i = 0; i < crowd->n_seeds; i++)
    {
      LumPoint seed = points[i], push = { 0, 0 };

      for (guint32 k = starts[i]; k < starts[i + 1]; k++)
        {
          LumPoint other = points[neighbours[k]];
          double distance = lum_distance (seed, other),
                 force = distance > 0 ? MAX (range - distance, 0) / distance : 0;

          push.x += force * (seed.x - other.x);
          push.y += force * (seed.y - other.y);
        }
      points[i] = (LumPoint){ seed.x + PUSH_STRENGTH * push.x, seed.y + PUSH_STRENGTH * push.y };
    }
  for (guint k = 0; k < crowd->near_edge->len; k++)
    {
      LumPoint *seed = &points[g_array_index (crowd->near_edge, guint32, k)];
      *seed = lum_piece_push_in (placer->piece, *seed,
                                 lum_placer_first_depth (placer)
                                     + LEAST_DEPTH * placer->settings.pitch);
    }
}

static gboolean
fill_interior (LumPlacer *placer, GError **error)
{
  g_autoptr (GArray) points = scatter_seeds (placer);
  g_autoptr (GArray) starts =
      g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint32)), points->len + 1);
  g_autoptr (GArray) neighbours = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) near_edge = g_array_new (FALSE, FALSE, sizeof (guint32));
  Crowd crowd = { points->len, points, starts, neighbours, near_edge };

  for (int round = 0; round < ROUNDS && crowd.n_seeds > 0; round++)
    {
      if (!lum_task_check (placer->task, error))
        return FALSE;
      gather (placer, &crowd);
      for (int step = 0; step < STEPS_PER_ROUND; step++)
        push_apart (placer, &crowd);
    }

  guint32 path = crowd.n_seeds > 0
                     ? lum_pixels_add_path (placer->pixels, lum_box_width (placer->frame), FALSE)
                     : 0;
  for (guint32 i = 0; i < crowd.n_seeds; i++)
    {
      LumPoint seed = g_array_index (points, LumPoint, i);
      if (lum_placer_is_free (placer, seed, LUM_FILL_SPACING) && lum_placer_fits (placer, seed))
        lum_placer_add (placer, seed, path, seed.x - placer->frame.x0);
    }
  return TRUE;
}

gboolean
lum_place_even (LumPlacer *placer, GError **error)
{
  double pitch = placer->settings.pitch, depth = lum_placer_first_depth (placer);
  guint32 first = placer->pixels->n;

  if (!lum_placer_allow (placer, 1.15 * lum_region_area (placer->piece->region) / (pitch * pitch),
                         error))
    return FALSE;

  g_autoptr (LumContours) ring = lum_placer_ring (placer, depth);
  lum_placer_use_group (placer, placer->piece->part->name);
  if (!lum_placer_follow (placer, ring, LUM_FILL_SPACING, error))
    return FALSE;
  lum_placer_collect (placer, "outline", first);

  g_autoptr (LumContours) middles = lum_placer_free_middles (placer, depth + ONE_ROW_DEPTH * pitch);
  first = placer->pixels->n;
  if (!lum_placer_follow (placer, middles, LUM_FILL_SPACING, error)
      || !fill_interior (placer, error) || !lum_placer_close_gaps (placer, NULL, error))
    return FALSE;
  lum_placer_collect (placer, "fill", first);
  return TRUE;
}

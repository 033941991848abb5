/* Square cells on an endless plane, hashed into chains. Cells that are neighbours in a row fall
 * into neighbouring chains, which keeps a search within a few cache lines. */
#include "lum-point-grid.h"

#include <string.h>

typedef struct
{
  LumPoint point;
  gint32 row;
  guint32 next;
} Entry;

struct _LumPointGrid
{
  double per_mm;
  Entry *entries;
  guint32 n, capacity; /* the capacity is a power of two */
  guint32 *chains;     /* 2 × capacity of them */
};

static gint32
cell_of (const LumPointGrid *grid, double coordinate)
{
  double cell = floor (coordinate * grid->per_mm);
  return (gint32) CLAMP (cell, -1e9, 1e9);
}

static guint32 *
chain_of (const LumPointGrid *grid, gint32 column, gint32 row)
{
  return &grid->chains[((guint32) column + ((guint32) row * 2654435761U >> 7))
                       & (2 * grid->capacity - 1)];
}

static void
link_entry (LumPointGrid *grid, guint32 index)
{
  Entry *entry = &grid->entries[index];
  guint32 *chain = chain_of (grid, cell_of (grid, entry->point.x), entry->row);

  entry->next = *chain;
  *chain = index;
}

static void
resize (LumPointGrid *grid, guint32 capacity)
{
  grid->capacity = capacity;
  grid->entries = g_renew (Entry, grid->entries, capacity);
  grid->chains = g_renew (guint32, grid->chains, 2 * (gsize) capacity);
  memset (grid->chains, 0xff, 2 * sizeof (guint32) * capacity);
  for (guint32 i = 0; i < grid->n; i++)
    link_entry (grid, i);
}

LumPointGrid *
lum_point_grid_new (double cell)
{
  LumPointGrid *grid = g_new0 (LumPointGrid, 1);
  grid->per_mm = 1 / cell;
  resize (grid, 256);
  return grid;
}

void
lum_point_grid_free (LumPointGrid *grid)
{
  g_free (grid->entries);
  g_free (grid->chains);
  g_free (grid);
}

guint32
lum_point_grid_add (LumPointGrid *grid, LumPoint point)
{
  if (grid->n == grid->capacity)
    resize (grid, grid->capacity * 2);
  grid->entries[grid->n] = (Entry){ point, cell_of (grid, point.y), LUM_NO_POINT };
  link_entry (grid, grid->n);
  return grid->n++;
}

guint32
lum_point_grid_size (const LumPointGrid *grid)
{
  return grid->n;
}

LumPoint
lum_point_grid_get (const LumPointGrid *grid, guint32 index)
{
  return grid->entries[index].point;
}

typedef struct
{
  LumPoint center;
  double limit, best; /* squared */
  guint32 except, nearest;
  GArray *found;
} Search;

static inline void
consider (Search *search, const Entry *entry, guint32 index)
{
  double squared = lum_distance_squared (entry->point, search->center);

  if (squared >= search->limit || index == search->except)
    return;
  if (search->found != NULL)
    g_array_append_val (search->found, index);
  if (squared < search->best || (squared == search->best && index < search->nearest))
    {
      search->best = squared;
      search->nearest = index;
    }
}

static guint32
scan (const LumPointGrid *grid, LumPoint center, double radius, guint32 except, GArray *found)
{
  Search search = { center, radius * radius, INFINITY, except, LUM_NO_POINT, found };
  gint32 left = cell_of (grid, center.x - radius), right = cell_of (grid, center.x + radius);
  gint32 top = cell_of (grid, center.y - radius), bottom = cell_of (grid, center.y + radius);

  if ((right - left + 1.0) * (bottom - top + 1.0) > grid->capacity)
    {
      for (guint32 i = 0; i < grid->n; i++)
        consider (&search, &grid->entries[i], i);
      return search.nearest;
    }

  /* A row spans fewer cells than there are chains, so only other rows can share a chain. */
  for (gint32 row = top; row <= bottom; row++)
    for (gint32 column = left; column <= right; column++)
      for (guint32 i = *chain_of (grid, column, row); i != LUM_NO_POINT; i = grid->entries[i].next)
        if (grid->entries[i].row == row)
          consider (&search, &grid->entries[i], i);
  return search.nearest;
}

void
lum_point_grid_within (const LumPointGrid *grid, LumPoint center, double radius, GArray *found)
{
  g_array_set_size (found, 0);
  scan (grid, center, radius, LUM_NO_POINT, found);
}

guint32
lum_point_grid_nearest (const LumPointGrid *grid, LumPoint center, double radius, guint32 except)
{
  return scan (grid, center, radius, except, NULL);
}

/* Nodes are evenly spaced in the root of the light, but mixed in the light itself. So wherever the
 * wanted colour can be shown, the mix of the nodes' drives shows it exactly. */
#include "lum-drive-table.h"
#include "effects/lum-noise.h"

#include <string.h>

/* Cells along each side of the top block and of a finer one, and the finest over the whole range.
 */
#define TOP_SIDE 16
#define FINER_SIDE 4
#define FINEST 256
/* In L*a*b*, at the probes. A jump at one corner shows at one of them as at least an eighth of its
 * size. */
#define TOLERANCE 0.2

typedef float Duties __attribute__ ((vector_size (4 * LUM_MAX_PRIMARIES), aligned (4)));

typedef enum
{
  CELL_UNKNOWN,
  CELL_SMOOTH,
  CELL_ROUGH,
} CellState;

typedef struct _Block Block;

struct _Block
{
  int side, resolution, origin[3];
  /* All by the index of a node; a cell goes by its darkest corner. */
  Duties *nodes;
  guint8 *is_solved, *states;
  Block **finer;
};

struct _LumDriveTable
{
  LumRecipe recipe;
  LumGamut gamut;
  GPtrArray *blocks; /* the top one first */
};

static void
block_free (gpointer data)
{
  Block *block = data;

  g_free (block->nodes);
  g_free (block->is_solved);
  g_free (block->states);
  g_free (block->finer);
  g_free (block);
}

static Block *
add_block (LumDriveTable *table, int side, int resolution, const int cell[3])
{
  gsize n = (gsize) (side + 1) * (side + 1) * (side + 1);
  Block block = { side,
                  resolution,
                  { cell[0] * side, cell[1] * side, cell[2] * side },
                  g_new (Duties, n),
                  g_malloc0 (n),
                  g_malloc0 (n),
                  g_new0 (Block *, n) };

  g_ptr_array_add (table->blocks, g_memdup2 (&block, sizeof block));
  return table->blocks->pdata[table->blocks->len - 1];
}

LumDriveTable *
lum_drive_table_new (const LumRecipe *recipe, LumXyz ambient, guint failed)
{
  LumDriveTable *table = g_new (LumDriveTable, 1);

  table->recipe = *recipe;
  lum_recipe_get_gamut (recipe, ambient, failed, &table->gamut);
  table->blocks = g_ptr_array_new_with_free_func (block_free);
  add_block (table, TOP_SIDE, TOP_SIDE, (int[3]){ 0 });
  return table;
}

void
lum_drive_table_free (LumDriveTable *table)
{
  g_ptr_array_unref (table->blocks);
  g_free (table);
}

static void
solve (const LumDriveTable *table, LumLight light, Duties *duties)
{
  double exact[LUM_MAX_PRIMARIES] = { 0 };

  lum_gamut_drive (&table->gamut, lum_recipe_want (&table->recipe, light), table->recipe.cost,
                   exact);
  for (int p = 0; p < LUM_MAX_PRIMARIES; p++)
    (*duties)[p] = (float) exact[p];
}

static LumXyz
show (const LumDriveTable *table, const Duties *duties)
{
  double exact[LUM_MAX_PRIMARIES];

  for (int p = 0; p < LUM_MAX_PRIMARIES; p++)
    exact[p] = (*duties)[p];
  return lum_gamut_show (&table->gamut, exact);
}

static inline int
index_of (const Block *block, int r, int g, int b)
{
  return ((r - block->origin[0]) * (block->side + 1) + g - block->origin[1]) * (block->side + 1) + b
         - block->origin[2];
}

/* @share runs from 0 to 1 through the cell. */
static inline float
light_at (const Block *block, int cell, float share)
{
  return ((float) (cell * cell) + share * (float) (2 * cell + 1))
         / (float) (block->resolution * block->resolution);
}

/* The probes lie off the middle, where an error that is odd about it would go unseen. */
static CellState
judge (const LumDriveTable *table, Block *block, const int cell[3])
{
  static const float probes[4][3] = {
    { 0.2f, 0.2f, 0.2f }, { 0.8f, 0.8f, 0.2f }, { 0.8f, 0.2f, 0.8f }, { 0.2f, 0.8f, 0.8f }
  };

  for (guint k = 0; k < G_N_ELEMENTS (probes); k++)
    {
      const float *at = probes[k];
      Duties mix = { 0 }, exact = { 0 };

      for (int corner = 0; corner < 8; corner++)
        {
          int r = corner / 4, g = corner / 2 % 2, b = corner % 2,
              index = index_of (block, cell[0] + r, cell[1] + g, cell[2] + b);

          if (!block->is_solved[index])
            solve (table,
                   (LumLight){ light_at (block, cell[0] + r, 0), light_at (block, cell[1] + g, 0),
                               light_at (block, cell[2] + b, 0) },
                   &block->nodes[index]);
          block->is_solved[index] = TRUE;
          mix += block->nodes[index]
                 * ((r ? at[0] : 1 - at[0]) * (g ? at[1] : 1 - at[1]) * (b ? at[2] : 1 - at[2]));
        }
      solve (table,
             (LumLight){ light_at (block, cell[0], at[0]), light_at (block, cell[1], at[1]),
                         light_at (block, cell[2], at[2]) },
             &exact);
      if (lum_delta_e (show (table, &mix), show (table, &exact), table->gamut.white) > TOLERANCE)
        return CELL_ROUGH;
    }
  return CELL_SMOOTH;
}

/* Within one of the cell's six tetrahedra, which keeps greys on its diagonal. */
static inline void
interpolate (const Block *block, const int cell[3], const float light[3], Duties *duties)
{
  const int steps[3] = { (block->side + 1) * (block->side + 1), block->side + 1, 1 };
  const Duties *node = &block->nodes[index_of (block, cell[0], cell[1], cell[2])];
  float shares[3];

  for (int c = 0; c < 3; c++)
    shares[c] =
        (light[c] * (float) (block->resolution * block->resolution) - (float) (cell[c] * cell[c]))
        / (float) (2 * cell[c] + 1);

  static const int orders[8][3] = { { 0, 1, 2 }, { 1, 0, 2 }, { 0, 2, 1 }, { 1, 2, 0 },
                                    { 0, 1, 2 }, { 1, 2, 0 }, { 2, 0, 1 }, { 2, 1, 0 } };
  const int *order =
      orders[(shares[1] > shares[0]) + 2 * (shares[2] > shares[1]) + 4 * (shares[2] > shares[0])];
  int high = order[0], middle = order[1], low = order[2];

  *duties = node[0] * (1 - shares[high]) + node[steps[high]] * (shares[high] - shares[middle])
            + node[steps[high] + steps[middle]] * (shares[middle] - shares[low])
            + node[steps[0] + steps[1] + steps[2]] * shares[low];
}

static inline void
look_up (LumDriveTable *table, const float light[3], Duties *duties)
{
  const float roots[3] = { sqrtf (light[0]), sqrtf (light[1]), sqrtf (light[2]) };

  for (Block *block = table->blocks->pdata[0];;)
    {
      int cell[3];

      for (int c = 0; c < 3; c++)
        cell[c] = MIN ((int) (roots[c] * (float) block->resolution), block->resolution - 1);

      int index = index_of (block, cell[0], cell[1], cell[2]);
      if (block->states[index] == CELL_UNKNOWN)
        block->states[index] = judge (table, block, cell);
      if (block->states[index] == CELL_SMOOTH)
        {
          interpolate (block, cell, light, duties);
          return;
        }
      if (block->resolution == FINEST)
        {
          solve (table, (LumLight){ light[0], light[1], light[2] }, duties);
          return;
        }
      if (block->finer[index] == NULL)
        block->finer[index] = add_block (table, FINER_SIDE, block->resolution * FINER_SIDE, cell);
      block = block->finer[index];
    }
}

void
lum_drive_table_look_up (LumDriveTable *table, const LumLight *light, gsize n, float *duties)
{
  int n_leds = table->gamut.n;

  for (gsize i = 0; i < n; i++)
    {
      Duties found = { 0 };

      look_up (table,
               (float[3]){ lum_unit (light[i].r), lum_unit (light[i].g), lum_unit (light[i].b) },
               &found);
      for (int p = 0; p < n_leds; p++)
        duties[i * n_leds + p] = lum_unit (found[p]);
    }
}

/* Going down the picture, each column's light is summed from the top. A footprint's light is the
 * sum over its columns at its bottom edge, less the same at its top edge. So any arrangement of
 * pixels costs one pass, and memory for one row. */
#include "lum-sampler.h"

#include <string.h>

/* Float positions miss a cell boundary by this much, in picture cells, or less. */
#define SNAP 2e-3
/* A footprint narrower than this many cells is a point. */
#define POINT 1e-2

/* A footprint, in stored picture cells, cut to the picture. */
typedef struct
{
  float x0, x1, y[2];
  float weight; /* 1 over the uncut area and LUM_PICTURE_FULL */
} Footprint;

struct _LumSampler
{
  LumPixels *pixels;

  /* What the plan was made for. */
  int width, height;
  LumOrientation orientation;
  LumFraming framing;

  Footprint *footprints;
  guint32 *edges;     /* 2 × pixel, plus 1 for a bottom edge; sorted by row */
  guint32 *row_start; /* into @edges; height + 1 of them */
  double *totals;     /* 4 for each pixel */
  guint16 *row;
  guint32 *columns; /* exact for pictures of up to 65,537 rows */
};

LumFraming
lum_framing_of_box (LumBox box)
{
  return (LumFraming){ lum_affine_invert (lum_affine_scaling (
                           lum_box_width (box), lum_box_height (box), box.x0, box.y0)),
                       { 0, 0, 1, 1 },
                       1 };
}

gboolean
lum_framing_equal (const LumFraming *a, const LumFraming *b)
{
  /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a miss only costs time */
  return memcmp (a, b, sizeof *a) == 0;
}

LumSampler *
lum_sampler_new (const LumPixels *pixels)
{
  LumSampler *sampler = g_new0 (LumSampler, 1);

  sampler->pixels = lum_pixels_ref (pixels);
  sampler->footprints = g_new (Footprint, pixels->n);
  sampler->edges = g_new (guint32, 2 * (gsize) pixels->n);
  sampler->totals = g_new (double, 4 * (gsize) pixels->n);
  return sampler;
}

void
lum_sampler_free (LumSampler *sampler)
{
  lum_pixels_unref (sampler->pixels);
  g_free (sampler->footprints);
  g_free (sampler->edges);
  g_free (sampler->row_start);
  g_free (sampler->totals);
  g_free (sampler->row);
  g_free (sampler->columns);
  g_free (sampler);
}

/* Maps a stretch of the picture, the first two of @seen, to stored cells, and cuts it to the other
 * two. Returns its length before the cut. */
static double
to_cells (const double seen[4], gboolean flip, int cells, float *low, float *high)
{
  double ends[4], snap = SNAP * MIN ((seen[1] - seen[0]) * cells, 1);

  for (int i = 0; i < 4; i++)
    {
      ends[i] = (flip ? 1 - seen[i ^ 1] : seen[i]) * cells;
      if (fabs (ends[i] - round (ends[i])) < snap)
        ends[i] = round (ends[i]);
      ends[i] = (float) ends[i];
    }
  if (ends[1] - ends[0] < POINT)
    {
      ends[0] = floor (ends[0] + POINT / 2);
      ends[1] = ends[0] + 1;
    }
  *low = CLAMP (ends[0], ends[2], ends[3]);
  *high = CLAMP (ends[1], ends[2], ends[3]);
  return ends[1] - ends[0];
}

static Footprint
find_footprint (const LumSampler *sampler, guint32 i)
{
  const LumFraming *framing = &sampler->framing;
  const LumAffine *map = &framing->to_picture;
  LumPoint center = lum_affine_apply (map, lum_pixels_point (sampler->pixels, i));
  double half = framing->footprint * sampler->pixels->cell[i] / 2;
  double wide = half * sqrt (map->xx * map->xx + map->xy * map->xy),
         high = half * sqrt (map->yx * map->yx + map->yy * map->yy);
  double seen[2][4] = { { center.x - wide, center.x + wide, framing->crop.x0, framing->crop.x1 },
                        { center.y - high, center.y + high, framing->crop.y0, framing->crop.y1 } };
  gboolean transpose = sampler->orientation.transpose;
  Footprint print;

  double area =
      to_cells (seen[transpose], sampler->orientation.flip_x, sampler->width, &print.x0, &print.x1);
  area *= to_cells (seen[!transpose], sampler->orientation.flip_y, sampler->height, &print.y[0],
                    &print.y[1]);
  print.weight = print.x1 > print.x0 && print.y[1] > print.y[0] ? 1 / (area * LUM_PICTURE_FULL) : 0;
  return print;
}

/* A top edge belongs to the row that it starts, a bottom edge to the row that it ends. */
static int
row_of_edge (const Footprint *print, int is_bottom)
{
  return is_bottom ? (int) ceilf (print->y[1]) - 1 : (int) print->y[0];
}

static void
plan (LumSampler *sampler, const LumPicture *picture, const LumFraming *framing)
{
  guint32 n = sampler->pixels->n;

  sampler->width = picture->width;
  sampler->height = picture->height;
  sampler->orientation = picture->orientation;
  sampler->framing = *framing;
  sampler->row = g_renew (guint16, sampler->row, 4 * (gsize) picture->width);
  sampler->columns = g_renew (guint32, sampler->columns, 4 * (gsize) picture->width);
  g_free (sampler->row_start);
  sampler->row_start = g_new0 (guint32, picture->height + 2);

  /* A counting sort, with the counts two places on so that they end up as the starts. */
  for (guint32 i = 0; i < n; i++)
    {
      sampler->footprints[i] = find_footprint (sampler, i);
      for (int side = 0; side < 2 && sampler->footprints[i].weight > 0; side++)
        sampler->row_start[row_of_edge (&sampler->footprints[i], side) + 2]++;
    }
  for (int y = 2; y < picture->height + 2; y++)
    sampler->row_start[y] += sampler->row_start[y - 1];
  for (guint32 i = 0; i < n; i++)
    for (int side = 0; side < 2 && sampler->footprints[i].weight > 0; side++)
      sampler->edges[sampler->row_start[row_of_edge (&sampler->footprints[i], side) + 1]++] =
          2 * i + side;
}

static gboolean
plan_fits (const LumSampler *sampler, const LumPicture *picture, const LumFraming *framing)
{
  return sampler->width == picture->width && sampler->height == picture->height
         && memcmp (&sampler->orientation, &picture->orientation, sizeof (LumOrientation)) == 0
         && lum_framing_equal (&sampler->framing, framing);
}

/* The light of one channel between the footprint's sides, down to @depth into the current row. */
static double
light_above (const Footprint *print, const guint32 *columns, const guint16 *row, double depth)
{
  int first = (int) print->x0, last = (int) ceilf (print->x1) - 1;
  guint64 above = 0;
  guint32 within = 0;

  for (int x = first; x <= last; x++)
    {
      above += columns[x];
      within += row[x];
    }
  return (double) above + depth * within
         - ((double) print->x0 - first) * (columns[first] + depth * row[first])
         - (last + 1.0 - print->x1) * (columns[last] + depth * row[last]);
}

static void
add_row (guint32 *restrict columns, const guint16 *restrict row, gsize n)
{
  for (gsize x = 0; x < n; x++)
    columns[x] += row[x];
}

static void
sum_rows (LumSampler *sampler, const LumPicture *picture)
{
  gsize width = picture->width;
  int open_footprints = 0;

  memset (sampler->totals, 0, 4 * sizeof (double) * sampler->pixels->n);
  memset (sampler->columns, 0, 4 * sizeof (guint32) * width);
  for (int y = 0; y < picture->height; y++)
    {
      if (open_footprints == 0 && sampler->row_start[y] == sampler->row_start[y + 1])
        continue;

      picture->read_row (picture, y, sampler->row);
      for (guint32 e = sampler->row_start[y]; e < sampler->row_start[y + 1]; e++)
        {
          gsize pixel = sampler->edges[e] / 2, side = sampler->edges[e] % 2;
          const Footprint *print = &sampler->footprints[pixel];

          open_footprints += side ? -1 : 1;
          for (int c = 0; c < picture->n_channels; c++)
            {
              double light = light_above (print, sampler->columns + c * width,
                                          sampler->row + c * width, (double) print->y[side] - y);
              sampler->totals[4 * pixel + c] += side ? light : -light;
            }
        }
      add_row (sampler->columns, sampler->row, picture->n_channels * width);
    }
}

void
lum_sampler_run (LumSampler *sampler, const LumPicture *picture, const LumFraming *framing,
                 LumPaint *paints)
{
  if (!plan_fits (sampler, picture, framing))
    plan (sampler, picture, framing);
  sum_rows (sampler, picture);

  for (gsize i = 0; i < sampler->pixels->n; i++)
    {
      const Footprint *print = &sampler->footprints[i];
      float mean[4];

      for (int c = 0; c < 4; c++)
        mean[c] = CLAMP (
            sampler->totals[4 * i + (picture->n_channels == 1 ? 0 : c)] * print->weight, 0, 1);
      if (picture->n_channels == 3)
        mean[3] = MIN ((print->x1 - print->x0) * (print->y[1] - print->y[0]) * print->weight
                           * LUM_PICTURE_FULL,
                       1);
      paints[i] = (LumPaint){ mean[0], mean[1], mean[2], mean[3] };
    }
}

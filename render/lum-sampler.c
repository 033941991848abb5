/* Going down the picture, each column's light is summed from the top. A footprint's light is the
 * sum over its columns at its bottom edge, less the same at its top edge. So any arrangement of
 * pixels costs one pass, and memory for one row. */
#include "lum-sampler.h"

#include <string.h>

/* Float positions miss a cell boundary by this much, in picture cells, or less. */
#define SNAP 2e-3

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
  LumBox frame;

  Footprint *footprints;
  guint32 *edges;     /* 2 × pixel, plus 1 for a bottom edge; sorted by row */
  guint32 *row_start; /* into @edges; height + 1 of them */
  double *totals;     /* 4 for each pixel */
  guint16 *row;
  guint32 *columns; /* exact for pictures of up to 65,537 rows */
};

LumBox
lum_fit_picture (const LumPicture *picture, LumBox bounds, LumFit fit)
{
  if (fit == LUM_FIT_STRETCH)
    return bounds;

  double aspect = picture->width * picture->pixel_aspect / picture->height;
  if (picture->orientation.transpose)
    aspect = 1 / aspect;

  double by_width = lum_box_width (bounds), by_height = lum_box_height (bounds) * aspect;
  double half = (fit == LUM_FIT_COVER ? MAX (by_width, by_height) : MIN (by_width, by_height)) / 2;
  LumPoint center = lum_box_center (bounds);
  return (LumBox){ center.x - half, center.y - half / aspect, center.x + half,
                   center.y + half / aspect };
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

/* Maps a stretch of the frame, 0 to 1, to stored cells and cuts it to them. Returns its length
 * before the cut. */
static double
to_cells (double from, double to, gboolean flip, int cells, float *low, float *high)
{
  double ends[2] = { (flip ? 1 - to : from) * cells, (flip ? 1 - from : to) * cells };
  double snap = SNAP * MIN (ends[1] - ends[0], 1);

  for (int i = 0; i < 2; i++)
    {
      if (fabs (ends[i] - round (ends[i])) < snap)
        ends[i] = round (ends[i]);
      ends[i] = (float) ends[i];
    }
  *low = CLAMP (ends[0], 0, cells);
  *high = CLAMP (ends[1], 0, cells);
  return ends[1] - ends[0];
}

static Footprint
find_footprint (const LumSampler *sampler, guint32 i)
{
  const LumPixels *pixels = sampler->pixels;
  const LumBox *frame = &sampler->frame;
  double half = pixels->cell[i] / 2.0, width = lum_box_width (*frame),
         height = lum_box_height (*frame);
  LumBox seen = { (pixels->x[i] - half - frame->x0) / width,
                  (pixels->y[i] - half - frame->y0) / height,
                  (pixels->x[i] + half - frame->x0) / width,
                  (pixels->y[i] + half - frame->y0) / height };
  LumBox stored =
      sampler->orientation.transpose ? (LumBox){ seen.y0, seen.x0, seen.y1, seen.x1 } : seen;
  Footprint print;

  double area = to_cells (stored.x0, stored.x1, sampler->orientation.flip_x, sampler->width,
                          &print.x0, &print.x1);
  area *= to_cells (stored.y0, stored.y1, sampler->orientation.flip_y, sampler->height, &print.y[0],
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
plan (LumSampler *sampler, const LumPicture *picture, LumBox frame)
{
  guint32 n = sampler->pixels->n;

  sampler->width = picture->width;
  sampler->height = picture->height;
  sampler->orientation = picture->orientation;
  sampler->frame = frame;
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
plan_fits (const LumSampler *sampler, const LumPicture *picture, LumBox frame)
{
  return sampler->width == picture->width && sampler->height == picture->height
         && memcmp (&sampler->orientation, &picture->orientation, sizeof (LumOrientation)) == 0
         && sampler->frame.x0 == frame.x0 && sampler->frame.y0 == frame.y0
         && sampler->frame.x1 == frame.x1 && sampler->frame.y1 == frame.y1;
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
lum_sampler_run (LumSampler *sampler, const LumPicture *picture, LumBox frame, LumPaint *paints)
{
  if (!plan_fits (sampler, picture, frame))
    plan (sampler, picture, frame);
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

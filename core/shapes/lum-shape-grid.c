/* A matrix. Its outline is the rectangle that its cells tile. */
#include "lum-shape.h"

enum
{
  WIRING_ROWS,
  WIRING_SERPENTINE
};

typedef struct
{
  int columns, rows;
  double pitch;
  int wiring;
} Grid;

static const LumChoice wirings[] = { { "rows", N_ ("Rows") },
                                     { "serpentine", N_ ("Serpentine") },
                                     { NULL } };

static const LumParam params[] = {
  { .key = "columns",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Grid, columns),
    .label = N_ ("Columns"),
    .help = N_ ("Pixels across"),
    .min = 1,
    .max = 100000,
    .initial = "32" },
  { .key = "rows",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Grid, rows),
    .label = N_ ("Rows"),
    .help = N_ ("Pixels down"),
    .min = 1,
    .max = 100000,
    .initial = "16" },
  { .key = "pitch",
    .type = LUM_PARAM_LENGTH,
    .offset = offsetof (Grid, pitch),
    .label = N_ ("Pitch"),
    .help = N_ ("The distance between neighbouring pixels, centre to centre"),
    .min = 0.1,
    .max = 10000,
    .initial = "10" },
  { .key = "wiring",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (Grid, wiring),
    .label = N_ ("Wiring"),
    .help = N_ ("Whether every row starts on the same side, or the wire zigzags"),
    .choices = wirings,
    .initial = "rows" },
  { NULL },
};

static const LumSection section = { N_ ("Grid"), params, sizeof (Grid) };

static LumOutline *
grid_trace (const LumItem *shape, LumTask *task, GError **error)
{
  const Grid *grid = lum_item_section (shape, &section);

  if ((gint64) grid->columns * grid->rows > LUM_MAX_PIXELS)
    return lum_fail_null (
        error, LUM_ERROR_DESIGN,
        _ ("A grid of %d × %d has more than %d pixels. Use fewer columns or rows."), grid->columns,
        grid->rows, LUM_MAX_PIXELS);

  LumOutline *outline = lum_outline_new ();
  lum_contours_add_box (lum_outline_add_part (outline, "", LUM_PART_PLAIN)->edges,
                        (LumBox){ 0, 0, grid->columns * grid->pitch, grid->rows * grid->pitch });
  return outline;
}

static LumPixels *
grid_place (const LumItem *shape, LumTask *task, GError **error)
{
  const Grid *grid = lum_item_section (shape, &section);
  LumPixels *pixels = lum_pixels_new ();
  guint32 group = lum_pixels_add_group (pixels, "", NULL);

  lum_pixels_reserve (pixels, (guint32) grid->columns * grid->rows);
  for (int row = 0; row < grid->rows; row++)
    {
      guint32 path = lum_pixels_add_path (pixels, (grid->columns - 1) * grid->pitch, FALSE);

      for (int i = 0; i < grid->columns; i++)
        {
          int column =
              grid->wiring == WIRING_SERPENTINE && row % 2 == 1 ? grid->columns - 1 - i : i;
          lum_pixels_append (pixels,
                             (LumPixel){ (column + 0.5) * grid->pitch, (row + 0.5) * grid->pitch,
                                         grid->pitch, column * grid->pitch, group, path });
        }
    }
  return pixels;
}

const LumShapeKind lum_shape_grid = {
  .kind = { .role = LUM_ROLE_SHAPE,
            .id = "grid",
            .label = N_ ("Grid"),
            .help = N_ ("A matrix of rows and columns"),
            .icon = "view-app-grid-symbolic",
            .sections = { &section, &lum_section_position } },
  .trace = grid_trace,
  .place = grid_place,
};

/* A matrix, or several like panels in a chain. Its outline is the rectangle that its cells tile. */
#include "lum-shape.h"

/* The bits of a wiring's index, and of a corner's. */
enum
{
  ZIGZAG = 1,
  BY_COLUMNS = 2
};
enum
{
  FROM_RIGHT = 1,
  FROM_BOTTOM = 2
};

typedef struct
{
  int columns, rows;
  double pitch;
  int wiring, start;
} Grid;

typedef struct
{
  int across, down, wiring, start;
  const char *turns, *order;
} Tiling;

static const LumChoice wirings[] = {
  { "rows", N_ ("Rows") },
  { "serpentine", N_ ("Serpentine") },
  { "columns", N_ ("Columns") },
  { "serpentine-columns", N_ ("Serpentine Columns") },
  { NULL },
};

static const LumChoice corners[] = {
  { "top-left", N_ ("Top Left") },
  { "top-right", N_ ("Top Right") },
  { "bottom-left", N_ ("Bottom Left") },
  { "bottom-right", N_ ("Bottom Right") },
  { NULL },
};

static const LumParam params[] = {
  { .key = "columns",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Grid, columns),
    .label = N_ ("Columns"),
    .help = N_ ("Pixels across one panel, as it is mounted"),
    .min = 1,
    .max = 100000,
    .initial = "32" },
  { .key = "rows",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Grid, rows),
    .label = N_ ("Rows"),
    .help = N_ ("Pixels down one panel, as it is mounted"),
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
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Grid, wiring),
    .label = N_ ("Wiring"),
    .help = N_ ("Along rows or columns, each from the same side or in a zigzag"),
    .choices = wirings,
    .initial = "rows" },
  { .key = "start",
    .type = LUM_PARAM_CHOICE,
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Grid, start),
    .label = N_ ("First Pixel"),
    .help = N_ ("Its corner, seen from the front of an upright panel"),
    .choices = corners,
    .initial = "top-left" },
  { NULL },
};

static const LumParam tiling_params[] = {
  { .key = "panels_across",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Tiling, across),
    .label = N_ ("Across"),
    .help = N_ ("Panels side by side"),
    .min = 1,
    .max = 256,
    .initial = "1" },
  { .key = "panels_down",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Tiling, down),
    .label = N_ ("Down"),
    .help = N_ ("Panels one below another"),
    .min = 1,
    .max = 256,
    .initial = "1" },
  { .key = "chain",
    .type = LUM_PARAM_CHOICE,
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Tiling, wiring),
    .label = N_ ("Chain"),
    .help = N_ ("How the cable runs from panel to panel"),
    .choices = wirings,
    .initial = "rows" },
  { .key = "chain_start",
    .type = LUM_PARAM_CHOICE,
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Tiling, start),
    .label = N_ ("First Panel"),
    .help = N_ ("Its corner, seen from the front"),
    .choices = corners,
    .initial = "top-left" },
  { .key = "chain_order",
    .type = LUM_PARAM_TEXT,
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Tiling, order),
    .label = N_ ("Own Order"),
    .help = N_ ("Any other chain: the panels in its order, numbered from 1 as one reads, such as 1 "
                "3 4 2") },
  { .key = "turns",
    .type = LUM_PARAM_TEXT,
    .flags = LUM_PARAM_WIRED,
    .offset = offsetof (Tiling, turns),
    .label = N_ ("Turns"),
    .help = N_ (
        "Each panel’s clockwise turn along the chain, such as 0 0 180 180; a short list repeats") },
  { NULL },
};

static const LumSection section = { N_ ("Grid"), params, sizeof (Grid) };
static const LumSection tiling_section = { N_ ("Panels"), tiling_params, sizeof (Tiling) };

typedef struct
{
  int column, row;
} Cell;

/* The @step-th cell on the way through @columns × @rows. */
static Cell
walk (int step, int columns, int rows, int wiring, int start)
{
  int length = wiring & BY_COLUMNS ? rows : columns, line = step / length;
  int place = (wiring & ZIGZAG) && line % 2 == 1 ? length - 1 - step % length : step % length;
  Cell cell = wiring & BY_COLUMNS ? (Cell){ line, place } : (Cell){ place, line };

  return (Cell){ start & FROM_RIGHT ? columns - 1 - cell.column : cell.column,
                 start & FROM_BOTTOM ? rows - 1 - cell.row : cell.row };
}

static Cell
walk_turned (const Grid *grid, int step, int quarters)
{
  int columns = quarters % 2 ? grid->rows : grid->columns,
      rows = quarters % 2 ? grid->columns : grid->rows;
  Cell cell = walk (step, columns, rows, grid->wiring, grid->start);

  for (int i = 0; i < quarters; i++)
    cell = (Cell){ (i % 2 ? columns : rows) - 1 - cell.row, cell.column };
  return cell;
}

/* Returns NULL unless every word is a whole number. */
static GArray *
read_list (const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ,;", -1);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (gint64));
  gint64 number;

  for (int i = 0; words[i] != NULL; i++)
    if (g_ascii_string_to_signed (words[i], 10, -1000000, 1000000, &number, NULL))
      g_array_append_val (numbers, number);
    else if (*words[i] != '\0')
      return NULL;
  return g_steal_pointer (&numbers);
}

static gboolean
grid_check (const LumItem *draft, const LumItem *before, GError **error)
{
  const Grid *grid = lum_item_section (draft, &section);
  const Tiling *tiling = lum_item_section (draft, &tiling_section);
  g_autoptr (GArray) turns = read_list (tiling->turns);
  g_autoptr (GArray) order = read_list (tiling->order);
  guint n_panels = tiling->across * tiling->down;
  g_autofree gboolean *is_listed = g_new0 (gboolean, n_panels);
  gboolean turns_fit = turns != NULL,
           order_fits = order != NULL && (order->len == 0 || order->len == n_panels);

  for (guint i = 0; turns_fit && i < turns->len; i++)
    turns_fit = g_array_index (turns, gint64, i) % 90 == 0;
  for (guint i = 0; order_fits && i < order->len; i++)
    {
      gint64 panel = g_array_index (order, gint64, i);
      order_fits = panel >= 1 && panel <= n_panels && !is_listed[panel - 1]++;
    }

  if ((gint64) grid->columns * grid->rows * n_panels > LUM_MAX_PIXELS)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("The grid has more than %d pixels. Use fewer columns, rows or panels."),
                     LUM_MAX_PIXELS);
  if (!turns_fit)
    return lum_fail (error, LUM_ERROR_USAGE,
                     _ ("The panels’ turns cannot be “%s”. List 0, 90, 180 or 270 for each."),
                     tiling->turns);
  return order_fits
         || lum_fail (error, LUM_ERROR_USAGE,
                      _ ("The chain’s order cannot be “%s”. List each panel from 1 to %u once, or "
                         "leave it empty."),
                      tiling->order, n_panels);
}

static LumOutline *
grid_trace (const LumItem *shape, LumTask *task, GError **error)
{
  const Grid *grid = lum_item_section (shape, &section);
  const Tiling *tiling = lum_item_section (shape, &tiling_section);
  LumOutline *outline = lum_outline_new ();

  lum_contours_add_box (lum_outline_add_part (outline, "", LUM_PART_PLAIN)->edges,
                        (LumBox){ 0, 0, grid->pitch * grid->columns * tiling->across,
                                  grid->pitch * grid->rows * tiling->down });
  return outline;
}

/* Each row of the whole grid is a path, however it is wired. */
static LumPixels *
grid_place (const LumItem *shape, LumTask *task, GError **error)
{
  const Grid *grid = lum_item_section (shape, &section);
  const Tiling *tiling = lum_item_section (shape, &tiling_section);
  g_autoptr (GArray) turns = read_list (tiling->turns);
  g_autoptr (GArray) order = read_list (tiling->order);
  int n_panels = tiling->across * tiling->down;
  LumPixels *pixels = lum_pixels_new ();

  lum_pixels_reserve (pixels, (guint32) grid->columns * grid->rows * n_panels);
  for (int row = 0; row < grid->rows * tiling->down; row++)
    lum_pixels_add_path (pixels, (grid->columns * tiling->across - 1) * grid->pitch, FALSE);

  for (int link = 0; link < n_panels; link++)
    {
      Cell panel = order->len > 0
                       ? walk ((int) g_array_index (order, gint64, link) - 1, tiling->across,
                               tiling->down, 0, 0)
                       : walk (link, tiling->across, tiling->down, tiling->wiring, tiling->start);
      int quarters = turns->len > 0
                         ? (int) (g_array_index (turns, gint64, link % turns->len) / 90 % 4 + 4) % 4
                         : 0;
      g_autofree char *name = n_panels > 1 ? g_strdup_printf ("panel %d", link + 1) : g_strdup ("");
      guint32 group = lum_pixels_add_group (pixels, name, NULL);

      for (int step = 0; step < grid->columns * grid->rows; step++)
        {
          Cell cell = walk_turned (grid, step, quarters);
          int column = panel.column * grid->columns + cell.column,
              row = panel.row * grid->rows + cell.row;

          lum_pixels_append (pixels,
                             (LumPixel){ (column + 0.5) * grid->pitch, (row + 0.5) * grid->pitch,
                                         grid->pitch, column * grid->pitch, group, row });
        }
    }
  return pixels;
}

/* The pitch is the hardware's, so a larger grid is one of more pixels. */
static void
grid_resize (const LumItem *shape, double scale_x, double scale_y, GStrvBuilder *changes)
{
  const Grid *grid = lum_item_section (shape, &section);

  lum_assign_number (changes, "columns", MAX (round (grid->columns * scale_x), 1));
  lum_assign_number (changes, "rows", MAX (round (grid->rows * scale_y), 1));
}

const LumShapeKind lum_shape_grid = {
  .kind = { .role = LUM_ROLE_SHAPE,
            .id = "grid",
            .label = N_ ("Grid"),
            .help = N_ ("A matrix of rows and columns, or several panels of them"),
            .icon = "view-app-grid-symbolic",
            .sections = { &section, &tiling_section, &lum_section_position },
            .check = grid_check },
  .trace = grid_trace,
  .place = grid_place,
  .resize = grid_resize,
  .stretches = TRUE,
};

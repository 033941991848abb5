#include "lum-placer.h"

#define MAX_NAMES_IN_NOTE 6

typedef struct
{
  LumChoice choice;
  gboolean (*place) (LumPlacer *placer, GError **error);
  gboolean is_lattice; /* its pixels cannot crowd each other unless parts overlap */
} Method;

static const Method methods[] = {
  { { "outline", N_ ("Outline") }, lum_place_outline, FALSE },
  { { "grid", N_ ("Grid Fill") }, lum_place_grid, TRUE },
  { { "hex", N_ ("Hex Fill") }, lum_place_hex, TRUE },
  { { NULL } },
};

static const LumParam params[] = {
  { .key = "place",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (LumPlacement, method),
    .label = N_ ("Placement"),
    .help = N_ ("Where the pixels go"),
    .choices = methods,
    .choice_size = sizeof (Method),
    .initial = "hex" },
  { .key = "pitch",
    .type = LUM_PARAM_LENGTH,
    .offset = offsetof (LumPlacement, pitch),
    .label = N_ ("Pitch"),
    .help = N_ ("The distance between neighbouring pixels, centre to centre"),
    .min = 0.1,
    .max = 10000,
    .initial = "15" },
  { .key = "inset",
    .type = LUM_PARAM_LENGTH,
    .offset = offsetof (LumPlacement, inset),
    .label = N_ ("Inset"),
    .help = N_ ("The least distance from a pixel’s centre to the edge"),
    .min = 0,
    .max = 10000,
    .initial = "0" },
  { .key = "angle",
    .type = LUM_PARAM_NUMBER,
    .offset = offsetof (LumPlacement, angle),
    .when = "place=grid|hex",
    .label = N_ ("Row Angle"),
    .help = N_ ("Turns the rows of the fill clockwise"),
    .unit = N_ ("°"),
    .min = -180,
    .max = 180,
    .initial = "0" },
  { NULL },
};

const LumSection lum_section_placement = { N_ ("Pixels"), params, sizeof (LumPlacement) };

static gboolean
has_pen (const LumOutline *outline)
{
  for (guint i = 0; i < outline->parts->len; i++)
    if (((const LumPart *) outline->parts->pdata[i])->lines->len > 0)
      return TRUE;
  return FALSE;
}

static void
note_dark_parts (LumTask *task, const GPtrArray *dark)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < MIN (dark->len, MAX_NAMES_IN_NOTE); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            ((const LumPart *) dark->pdata[i])->name);
  if (dark->len > MAX_NAMES_IN_NOTE)
    g_string_append (names, "…");
  lum_task_note (
      task,
      g_dngettext (
          GETTEXT_PACKAGE,
          "%u part is too thin for a pixel and stays dark (%s). Use a smaller pitch or inset.",
          "%u parts are too thin for a pixel and stay dark (%s). Use a smaller pitch or inset.",
          dark->len),
      dark->len, names->str);
}

LumPixels *
lum_place (const LumOutline *outline, const LumPlacement *placement, LumTask *task, GError **error)
{
  const Method *method = &methods[placement->method];
  g_autoptr (LumPixels) pixels = lum_pixels_new ();
  g_autoptr (LumPointGrid) taken =
      !method->is_lattice || has_pen (outline) ? lum_point_grid_new (placement->pitch) : NULL;
  g_autoptr (GPtrArray) dark = g_ptr_array_new ();
  LumPlacer placer = { *placement, lum_outline_bounds (outline), task, pixels, taken };

  for (guint i = 0; i < outline->parts->len; i++)
    {
      LumPart *part = outline->parts->pdata[i];
      g_autoptr (LumEdgeIndex) edges = lum_edge_index_new (part->edges);
      guint32 before = pixels->n;

      placer.part = part;
      placer.edges = edges;
      placer.group = lum_pixels_add_group (pixels, part->name, NULL);
      if (!lum_task_step (task, (double) i / outline->parts->len, error)
          || !method->place (&placer, error))
        return NULL;
      if (pixels->n == before)
        g_ptr_array_add (dark, part);
    }

  if (!lum_region_check (error))
    return NULL;
  if (pixels->n == 0)
    return lum_fail_null (error, LUM_ERROR_DESIGN,
                          _ ("No pixel fits in this shape of %s × %s mm. Make it larger, or use a "
                             "smaller pitch or inset."),
                          LUM_NUMBER (lum_box_width (placer.bounds), 1),
                          LUM_NUMBER (lum_box_height (placer.bounds), 1));
  if (dark->len > 0)
    note_dark_parts (task, dark);
  return g_steal_pointer (&pixels);
}

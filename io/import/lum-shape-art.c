/* Artwork from a file, which the project embeds. */
#include "lum-file.h"
#include "lum-import.h"
#include "lum-svg.h"

#include <string.h>

typedef struct
{
  const char *file, *colors;
  double width;
} Art;

static const LumParam params[] = {
  { .key = "file",
    .type = LUM_PARAM_FILE,
    .flags = LUM_PARAM_REQUIRED,
    .offset = offsetof (Art, file),
    .label = N_ ("File"),
    .help = N_ ("An SVG drawing; the project keeps a copy"),
    .suffixes = "svg svgz" },
  { .key = "width",
    .type = LUM_PARAM_LENGTH,
    .flags = LUM_PARAM_AUTO,
    .offset = offsetof (Art, width),
    .label = N_ ("Width"),
    .help = N_ ("Scales the artwork so that its ink is this wide; automatically, its true size"),
    .min = 1,
    .max = 100000,
    .initial = "auto" },
  { .key = "colors",
    .type = LUM_PARAM_TEXT,
    .offset = offsetof (Art, colors),
    .label = N_ ("Colours"),
    .help =
        N_ ("Which of the artwork’s colours get pixels, such as #ffffff #c60068; empty for all") },
  { NULL },
};

static const LumSection section = { N_ ("Artwork"), params, sizeof (Art) };

/* XML in any encoding has a "<" near its start; the compressed form is gzip. */
static gboolean
looks_like_svg (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gsize at = 0;

  if (size > 2 && data[0] == 0x1f && data[1] == 0x8b)
    return TRUE;
  while (at < size && (data[at] <= ' ' || data[at] >= 0xbb))
    at++;
  return at < size && data[at] == '<';
}

static LumOutline *
read_artwork (GBytes *bytes, LumTask *task, GError **error)
{
  if (bytes == NULL || !looks_like_svg (bytes))
    return lum_fail_null (
        error, LUM_ERROR_INPUT,
        _ ("This is not an SVG drawing. Export the artwork as SVG from the drawing program."));

  g_autoptr (LumOutline) outline = lum_svg_read (bytes, task, error);
  if (outline != NULL && outline->parts->len == 0)
    return lum_fail_null (error, LUM_ERROR_INPUT,
                          _ ("The artwork has no visible shapes on its page. If it is a picture, "
                             "trace it to outlines first."));
  return g_steal_pointer (&outline);
}

/* Returns "#rrggbb #rrggbb …", each once. */
static char *
list_colors (const LumOutline *outline)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < outline->parts->len; i++)
    {
      g_autofree char *color =
          g_strdup_printf ("#%06x", ((const LumPart *) outline->parts->pdata[i])->color);
      if (strstr (list->str, color) == NULL)
        g_string_append_printf (list, "%s%s", list->len > 0 ? " " : "", color);
    }
  return g_string_free (list, FALSE);
}

static gboolean
check_colors (const LumOutline *outline, const char *wanted, GError **error)
{
  g_autofree char *present = list_colors (outline);
  g_auto (GStrv) words = g_strsplit_set (wanted, " ,;#", -1);

  for (int i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0' && (strlen (words[i]) != 6 || strstr (present, words[i]) == NULL))
      return lum_fail (error, LUM_ERROR_USAGE,
                       _ ("The artwork has no colour “%s”. Use any of: %s."), words[i], present);
  return TRUE;
}

static LumOutline *
art_trace (const LumItem *shape, LumTask *task, GError **error)
{
  const Art *art = lum_item_section (shape, &section);
  g_autoptr (LumOutline) all =
      read_artwork (lum_item_get_attachment (shape, LUM_ATTACHMENT_FILE), task, error);
  g_autofree char *wanted = g_strstrip (g_ascii_strdown (art->colors, -1));

  if (all == NULL || !check_colors (all, wanted, error))
    {
      lum_file_prefix_error (art->file, error);
      return NULL;
    }

  /* Measured over all colours, so that shapes made from one file stay in register. */
  LumBox ink = lum_outline_bounds (all);
  double scale = art->width > 0 ? art->width / lum_box_width (ink) : 1;
  LumAffine to_shape = lum_affine_scaling (scale, scale, -ink.x0 * scale, -ink.y0 * scale);
  LumOutline *outline = lum_outline_new ();

  for (guint i = 0; i < all->parts->len; i++)
    {
      const LumPart *part = all->parts->pdata[i];
      g_autofree char *color = g_strdup_printf ("%06x", part->color);

      if (*wanted == '\0' || strstr (wanted, color) != NULL)
        lum_outline_add_mapped (outline, part, &to_shape);
    }
  return outline;
}

const LumShapeKind lum_shape_art = {
  .kind = { .role = LUM_ROLE_SHAPE,
            .id = "art",
            .label = N_ ("Artwork"),
            .help = N_ ("A logo or other drawing from a file"),
            .icon = "image-x-generic-symbolic",
            .sections = { &section, &lum_section_placement, &lum_section_position },
            .ingest = lum_import_embed },
  .trace = art_trace,
};

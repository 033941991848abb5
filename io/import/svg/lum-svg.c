/* librsvg draws the file on a Cairo SVG surface, which resolves CSS, units, clones and text and
 * leaves a few plain elements for lum-svg-flat.c to read. */
#include "lum-svg.h"

#include <cairo-svg.h>
#include <librsvg/rsvg.h>
#include <string.h>

#define MM_PER_PX (25.4 / 96)
/* The page's longer side on the surface. Cairo keeps 1/256 of a unit. */
#define SURFACE_UNITS 16384.0

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RsvgHandle, g_object_unref)

/* These effects would turn outlines into pictures, and a picture is not worth decoding. */
static const char plain_style[] =
    "* { filter: none !important; mask: none !important; mix-blend-mode: normal !important; }"
    "image { display: none !important; }";

static cairo_status_t
append_bytes (void *flat, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (flat, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean
mentions (GBytes *bytes, const char *pattern)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);
  return g_regex_match_full (regex, data, (gssize) size, 0, 0, NULL, NULL);
}

static void
note_skipped (GBytes *bytes, LumTask *task)
{
  if (mentions (bytes, "<(\\w+:)?image[\\s>]"))
    lum_task_note (
        task,
        _ ("Pictures in the artwork were skipped. Trace them to outlines in a drawing program."));
  if (mentions (bytes, "<(\\w+:)?(filter|mask)[\\s>]"))
    lum_task_note (task, _ ("Filters and masks in the artwork were ignored."));
  if (mentions (bytes, "<(\\w+:)?use\\s[^>]*href\\s*=\\s*[\"'][^#\"']"))
    lum_task_note (task, _ ("Parts that the artwork takes from other files were skipped."));
  if (mentions (bytes, "<(\\w+:)?text[\\s>]"))
    lum_task_note (task, _ ("Text in the artwork was set in the fonts installed here. Check it, or "
                            "convert it to outlines first."));
}

/* The page in px: the stated size, or else the view box, or else all that is drawn. */
static gboolean
find_page (RsvgHandle *handle, RsvgRectangle *page, LumTask *task, GError **error)
{
  gboolean has_box;
  RsvgRectangle box, ink;

  *page = (RsvgRectangle){ 0 };
  if (rsvg_handle_get_intrinsic_size_in_pixels (handle, &page->width, &page->height))
    return TRUE;

  RsvgLength width, height;
  rsvg_handle_get_intrinsic_dimensions (handle, NULL, &width, NULL, &height, &has_box, &box);
  if (has_box)
    {
      /* librsvg's older call completes a size of which only one side is stated. */
      RsvgDimensionData whole;
      G_GNUC_BEGIN_IGNORE_DEPRECATIONS
      rsvg_handle_get_dimensions (handle, &whole);
      G_GNUC_END_IGNORE_DEPRECATIONS

      double scale = width.unit != RSVG_UNIT_PERCENT    ? whole.em / box.width
                     : height.unit != RSVG_UNIT_PERCENT ? whole.ex / box.height
                                                        : 1;
      *page = (RsvgRectangle){ 0, 0, box.width * scale, box.height * scale };
    }
  else if (rsvg_handle_get_geometry_for_layer (handle, NULL, &(RsvgRectangle){ 0, 0, 1000, 1000 },
                                               &ink, &box, error))
    *page = (RsvgRectangle){ 0, 0, MAX (ink.x + ink.width, 1000), MAX (ink.y + ink.height, 1000) };
  else
    return FALSE;

  if (width.unit == RSVG_UNIT_PERCENT && height.unit == RSVG_UNIT_PERCENT)
    lum_task_note (task, _ ("The artwork states no size, so 96 of its units were taken as an inch. "
                            "Set its width if that is wrong."));
  return TRUE;
}

/* The page is the middle ninth of the surface, so that what lies beside it can be noticed. */
static gboolean
flatten (RsvgHandle *handle, const RsvgRectangle *page, double zoom, GByteArray *flat,
         GError **error)
{
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream (
      append_bytes, flat, 3 * page->width * zoom, 3 * page->height * zoom);

  /* Pango would see a zoom in the matrix, and ask FreeType for sizes that it cannot make. */
  cairo_surface_set_device_scale (surface, zoom, zoom);
  cairo_t *cr = cairo_create (surface);
  cairo_translate (cr, page->width, page->height);
  gboolean drawn = rsvg_handle_render_document (handle, cr, page, error);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
  return drawn;
}

static LumOutline *
refuse (const GError *cause, GError **error)
{
  g_autofree char *detail = g_strstrip (g_utf8_make_valid (cause->message, -1));
  return lum_fail_null (
      error, LUM_ERROR_INPUT,
      _ ("The SVG is damaged or cut short (%s). Export it again from the drawing program."),
      detail);
}

static gboolean
check_size (GBytes *bytes, GError **error)
{
  g_autoptr (xmlDoc) tree =
      lum_xml_parse (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), FALSE, error);
  return tree != NULL && lum_svg_check_weight (tree, error);
}

LumOutline *
lum_svg_read (const char *text, LumTask *task, GError **error)
{
  g_autoptr (GBytes) bytes = lum_xml_without_declaration (text);
  if (!check_size (bytes, error))
    return NULL;

  g_autoptr (GError) cause = NULL;
  /* With no base file, librsvg loads nothing from outside. */
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (RsvgHandle) handle =
      rsvg_handle_new_from_stream_sync (stream, NULL, RSVG_HANDLE_FLAGS_NONE, NULL, &cause);
  RsvgRectangle page;

  if (handle == NULL)
    return refuse (cause, error);
  rsvg_handle_set_dpi (handle, 96);
  if (!rsvg_handle_set_stylesheet (handle, (const guint8 *) plain_style, strlen (plain_style),
                                   &cause)
      || !find_page (handle, &page, task, &cause))
    return refuse (cause, error);
  if (!(page.width > 0 && page.height > 0 && isfinite (page.width + page.height)))
    return lum_fail_null (
        error, LUM_ERROR_INPUT,
        _ ("The SVG’s page has no size. Set its width and height in the drawing program."));

  double zoom = SURFACE_UNITS / MAX (page.width, page.height);
  g_autoptr (GByteArray) flat = g_byte_array_new ();
  g_autoptr (LumPainting) painting = lum_painting_new ();
  if (!flatten (handle, &page, zoom, flat, &cause))
    return refuse (cause, error);
  LumBox page_mm = { 0, 0, page.width * MM_PER_PX, page.height * MM_PER_PX };
  if (!lum_svg_read_flat (
          flat, lum_affine_scaling (MM_PER_PX / zoom, MM_PER_PX / zoom, -page_mm.x1, -page_mm.y1),
          page_mm, painting, task, error))
    return NULL;

  note_skipped (bytes, task);
  if (lum_painting_drop_background (painting, page_mm))
    lum_task_note (task, _ ("The page’s background was left out."));
  return lum_painting_resolve (painting, task, error);
}

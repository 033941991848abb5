/* Scrolling text. Each frame is drawn on a small picture and sampled like video. On a matrix the
 * picture has one cell for each pixel, and the text is hinted and moves in whole steps. */
#include "lum-clip.h"
#include "lum-sampler.h"
#include "lum-type.h"

#include <string.h>

#define CELLS_PER_PIXEL 4
#define MAX_PICTURE_SIDE 4096
/* Together these keep a line within the 32 bits in which Pango counts widths. */
#define MAX_TEXT_HEIGHT 512
#define MAX_CHARACTERS 2000

enum
{
  MOTION_LEFT,
  MOTION_RIGHT,
  MOTION_STILL
};

typedef struct
{
  const char *text, *font;
  LumSrgb color;
  int motion;
  double speed, size;
} Text;

static const LumChoice motions[] = { { "left", N_ ("Scroll Left") },
                                     { "right", N_ ("Scroll Right") },
                                     { "still", N_ ("Still") },
                                     { NULL } };

static const LumParam params[] = {
  { .key = "text",
    .type = LUM_PARAM_TEXT,
    .flags = LUM_PARAM_REQUIRED | LUM_PARAM_MULTILINE,
    .offset = offsetof (Text, text),
    .label = N_ ("Text"),
    .help = N_ ("The message") },
  { .key = "font",
    .type = LUM_PARAM_FONT,
    .offset = offsetof (Text, font),
    .label = N_ ("Font"),
    .help = N_ ("Any installed family and style, such as DejaVu Serif Bold"),
    .initial = "Sans Bold" },
  { .key = "color",
    .type = LUM_PARAM_COLOR,
    .offset = offsetof (Text, color),
    .label = N_ ("Colour"),
    .help = N_ ("The colour of the letters"),
    .initial = "#ffffff" },
  { .key = "size",
    .type = LUM_PARAM_NUMBER,
    .offset = offsetof (Text, size),
    .label = N_ ("Size"),
    .help = N_ ("How much of the height the lines of text take"),
    .unit = N_ ("%"),
    .min = 5,
    .max = 200,
    .initial = "100" },
  { .key = "motion",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (Text, motion),
    .label = N_ ("Motion"),
    .help = N_ ("Scrolling text enters on one side and leaves on the other"),
    .choices = motions,
    .initial = "left" },
  { .key = "speed",
    .type = LUM_PARAM_NUMBER,
    .offset = offsetof (Text, speed),
    .when = "motion=left|right",
    .label = N_ ("Speed"),
    .help = N_ ("How fast the text moves"),
    .unit = N_ ("pixels/s"),
    .min = 0.1,
    .max = 10000,
    .initial = "30" },
  { NULL },
};

static const LumSection section = { N_ ("Text"), params, sizeof (Text) };

/* Lengths are in cells of the picture. */
typedef struct
{
  LumPicture picture;
  gboolean crisp;
  PangoLayout *layout;
  double text_width, top, speed;
  cairo_surface_t *surface;
  LumSampler *sampler;
} Banner;

static gboolean
is_whole (double value)
{
  return fabs (value - round (value)) < 0.02;
}

static gboolean
is_matrix (const LumStage *stage)
{
  const LumPixels *pixels = stage->pixels;

  for (guint32 i = 0; i < pixels->n; i++)
    if (pixels->cell[i] != pixels->cell[0]
        || !is_whole ((pixels->x[i] - pixels->x[0]) / pixels->cell[0])
        || !is_whole ((pixels->y[i] - pixels->y[0]) / pixels->cell[0]))
      return FALSE;
  return TRUE;
}

static void
banner_read_row (const LumPicture *picture, int y, guint16 *channels)
{
  cairo_surface_t *surface = ((const Banner *) picture)->surface;
  const guint8 *row =
      cairo_image_surface_get_data (surface) + (gsize) y * cairo_image_surface_get_stride (surface);

  for (int x = 0; x < picture->width; x++)
    channels[x] = row[x] * 257;
}

static void
banner_free (gpointer data)
{
  Banner *banner = data;

  g_object_unref (banner->layout);
  g_clear_pointer (&banner->surface, cairo_surface_destroy);
  g_clear_pointer (&banner->sampler, lum_sampler_free);
  g_free (banner);
}

static Banner *
banner_new (const LumStage *stage)
{
  const Text *text = lum_item_section (stage->clip, &section);
  double pitch = stage->pixels->cell[0], width = lum_box_width (stage->bounds),
         height = lum_box_height (stage->bounds);
  double least_cell = MAX (MAX (width, height) / MAX_PICTURE_SIDE, height / MAX_TEXT_HEIGHT);
  Banner *banner = g_new0 (Banner, 1);

  banner->crisp = pitch >= least_cell && is_matrix (stage);
  double cell = banner->crisp ? pitch : MAX (pitch / CELLS_PER_PIXEL, least_cell);
  banner->picture = (LumPicture){ .width = MAX ((int) round (width / cell), 1),
                                  .height = MAX ((int) round (height / cell), 1),
                                  .pixel_aspect = 1,
                                  .n_channels = 1,
                                  .read_row = banner_read_row };
  banner->speed = text->speed * pitch / cell;

  /* Measure at one size to find the size at which the lines fill their share of the height. */
  g_autoptr (PangoLayout) trial = lum_type_layout (text->text, text->font, 100, FALSE);
  PangoRectangle ink, logical;
  pango_layout_get_extents (trial, NULL, &logical);
  double size = 100 * banner->picture.height * text->size / 100
                / MAX (pango_units_to_double (logical.height), 1);
  if (text->motion == MOTION_STILL)
    size = MIN (size, 100 * banner->picture.width * text->size / 100
                          / MAX (pango_units_to_double (logical.width), 1));

  banner->layout = lum_type_layout (text->text, text->font,
                                    MAX (banner->crisp ? floor (size) : size, 1), banner->crisp);
  pango_layout_get_pixel_extents (banner->layout, &ink, &logical);
  banner->text_width = MAX (logical.width, 1);
  banner->top = floor ((banner->picture.height - ink.height) / 2.0) - ink.y;
  return banner;
}

static gboolean
text_check (const LumItem *draft, const LumItem *before, GError **error)
{
  const Text *text = lum_item_section (draft, &section);

  if (g_utf8_strlen (text->text, -1) > MAX_CHARACTERS)
    return lum_fail (error, LUM_ERROR_USAGE,
                     _ ("The message has more than %d characters. Split it into several clips."),
                     MAX_CHARACTERS);
  /* A project from another computer stays editable without its fonts. */
  return (before != NULL && g_str_equal (text->font, lum_settings_get (before->settings, "font")))
         || lum_type_check_font (text->font, error);
}

static LumMicros
text_length (const LumStage *stage)
{
  const Text *text = lum_item_section (stage->clip, &section);

  if (text->motion == MOTION_STILL || stage->pixels->n == 0)
    return 0;

  Banner *banner = banner_new (stage);
  double seconds = (banner->picture.width + banner->text_width) / banner->speed;
  banner_free (banner);
  return llround (MIN (seconds, 86400) * LUM_SECOND);
}

static gpointer
text_open (const LumStage *stage, GError **error)
{
  Banner *banner = banner_new (stage);

  banner->surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, banner->picture.width, banner->picture.height);
  banner->sampler = lum_sampler_new (stage->pixels);
  return banner;
}

static double
find_left (const Banner *banner, const Text *text, LumTime time)
{
  double travelled = fmod (lum_time_to_seconds (time) * banner->speed + 1e-6,
                           banner->picture.width + banner->text_width);

  if (text->motion == MOTION_STILL)
    return floor ((banner->picture.width - banner->text_width) / 2);
  if (banner->crisp)
    travelled = floor (travelled);
  return text->motion == MOTION_LEFT ? banner->picture.width - travelled
                                     : travelled - banner->text_width;
}

static gboolean
text_paint (const LumStage *stage, gpointer state, LumMoment moment, LumPaint *paints,
            GError **error)
{
  const Text *text = lum_item_section (stage->clip, &section);
  LumLight light = lum_light_from_srgb (text->color);
  Banner *banner = state;
  cairo_t *cr = cairo_create (banner->surface);

  cairo_set_operator (cr, CAIRO_OPERATOR_CLEAR);
  cairo_paint (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_OVER);
  cairo_move_to (cr, find_left (banner, text, moment.time), banner->top);
  pango_cairo_show_layout (cr, banner->layout);
  cairo_destroy (cr);
  cairo_surface_flush (banner->surface);

  lum_sampler_run (banner->sampler, &banner->picture, stage->bounds, paints);
  for (guint32 i = 0; i < stage->pixels->n; i++)
    paints[i] = lum_paint_of (light, paints[i].a);
  return TRUE;
}

const LumClipKind lum_clip_text = {
  .kind = { .role = LUM_ROLE_CLIP,
            .id = "text",
            .label = N_ ("Scrolling Text"),
            .help = N_ ("A message that scrolls across the pixels"),
            .icon = "format-text-direction-rtl-symbolic",
            .sections = { &section, &lum_section_timing },
            .check = text_check },
  .length = text_length,
  .open = text_open,
  .close = banner_free,
  .paint = text_paint,
};

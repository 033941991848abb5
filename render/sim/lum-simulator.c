/* Each picture pixel adds, in linear light: the wall or the sign's face under a little ambient
 * light; the glow that LEDs throw on them; and the LEDs' own bodies. A camera-like curve then
 * rolls the highlights off towards white. The picture is made in bands that fit the cache. */
#include "lum-simulator.h"
#include "lum-draw.h"
#include "lum-drive.h"
#include "lum-glow.h"

#include <string.h>

#define BAND 16

/* Levels of light, where 1 is well exposed. */
#define WALL_LEVEL 0.0035f
#define FACE_LEVEL 0.011f
#define UNLIT_BODY_LEVEL 0.016f
#define WALL_REFLECTANCE 0.55f /* beside the face's 1 */
/* These three are averages over an evenly lit area, so a sign is as bright at every zoom. */
#define BODY_LEVEL 0.5f
#define NEAR_GLOW_LEVEL 0.16f
#define FAR_GLOW_LEVEL 0.08f
/* The share of each channel that leaks into the others, so that bright cores turn pale. */
#define CROSSTALK 0.012f
/* How far the exposure may rise for a sign that is mostly dark between its pixels. */
#define MAX_EXPOSURE 2.5
#define TONE_STEPS 4096

/* An LED as it lies in the picture. */
typedef struct
{
  guint32 pixel;
  float x, y, radius;
  float gain; /* the body's brightness at full drive */
} Body;

struct _LumSimulator
{
  /* What the rest was prepared for. */
  LumLayout *layout;
  LumView view;
  double diameter;

  cairo_surface_t *face;
  LumGlow *near_glow, *far_glow;
  GArray *bodies; /* those in view, from the top down */
  float largest_radius, exposure;
  LumLight *light;
  float *band;
  guint8 tones[TONE_STEPS + 1];
};

LumView
lum_view_fit (LumBox bounds, int width, int height, double margin)
{
  if (lum_box_is_empty (bounds))
    bounds = (LumBox){ 0, 0, 1000, 500 };

  LumPoint center = lum_box_center (bounds);
  double scale = MIN (MAX (width - 2 * margin, 1) / MAX (lum_box_width (bounds), 1),
                      MAX (height - 2 * margin, 1) / MAX (lum_box_height (bounds), 1));
  return (LumView){
    width, height, scale, { center.x - width / scale / 2, center.y - height / scale / 2 }
  };
}

gboolean
lum_view_equal (const LumView *a, const LumView *b)
{
  return a->width == b->width && a->height == b->height && a->scale == b->scale
         && a->origin.x == b->origin.x && a->origin.y == b->origin.y;
}

LumAffine
lum_view_to_picture (const LumView *view)
{
  return lum_affine_scaling (view->scale, view->scale, -view->origin.x * view->scale,
                             -view->origin.y * view->scale);
}

LumSimulator *
lum_simulator_new (void)
{
  LumSimulator *simulator = g_new0 (LumSimulator, 1);

  simulator->bodies = g_array_new (FALSE, FALSE, sizeof (Body));
  /* Indexed by the square root of x / (1 + x), which gives the shadows enough steps. */
  for (int i = 0; i <= TONE_STEPS; i++)
    {
      double squashed = pow ((double) i / TONE_STEPS, 2),
             light = squashed / MAX (1 - squashed, 1e-9);
      simulator->tones[i] = (guint8) lround (255 * lum_srgb_from_linear (1 - exp (-light)));
    }
  return simulator;
}

static void
forget_view (LumSimulator *simulator)
{
  g_clear_pointer (&simulator->layout, lum_layout_unref);
  g_clear_pointer (&simulator->face, cairo_surface_destroy);
  g_clear_pointer (&simulator->near_glow, lum_glow_free);
  g_clear_pointer (&simulator->far_glow, lum_glow_free);
  g_clear_pointer (&simulator->light, g_free);
  g_clear_pointer (&simulator->band, g_free);
  g_array_set_size (simulator->bodies, 0);
}

void
lum_simulator_free (LumSimulator *simulator)
{
  forget_view (simulator);
  g_array_unref (simulator->bodies);
  g_free (simulator);
}

/* Paler artwork reflects more, which keeps a logo of several colours readable. */
static void
draw_face (LumSimulator *simulator)
{
  LumAffine to_picture = lum_view_to_picture (&simulator->view);

  simulator->face =
      cairo_image_surface_create (CAIRO_FORMAT_A8, simulator->view.width, simulator->view.height);
  cairo_t *cr = cairo_create (simulator->face);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  for (guint s = 0; s < simulator->layout->spans->len; s++)
    {
      const GPtrArray *parts = lum_layout_span (simulator->layout, s)->outline->parts;

      for (guint i = 0; i < parts->len; i++)
        {
          const LumPart *part = parts->pdata[i];
          LumLight color = lum_light_from_srgb (part->color);

          cairo_set_source_rgba (
              cr, 0, 0, 0, 0.45 + 0.55 * (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b));
          lum_draw_contours (cr, part->edges, &to_picture);
          cairo_fill (cr);
        }
    }
  cairo_destroy (cr);
  cairo_surface_flush (simulator->face);
}

static int
compare_top_down (gconstpointer a, gconstpointer b)
{
  float left = ((const Body *) a)->y, right = ((const Body *) b)->y;
  return (left > right) - (left < right);
}

/* As a camera would, gives more exposure to a sign of thin lines than to a solid panel. It depends
 * on the layout alone, so it holds still while the show plays. */
static float
find_exposure (const LumPixels *pixels)
{
  LumBox box = lum_pixels_footprint_bounds (pixels);
  double covered = 0;

  for (guint32 i = 0; i < pixels->n; i++)
    covered += pixels->cell[i] * pixels->cell[i];
  return pixels->n > 0
             ? CLAMP (sqrt (lum_box_width (box) * lum_box_height (box) / covered), 1, MAX_EXPOSURE)
             : 1;
}

/* Returns the mean pitch in picture pixels. */
static double
place_bodies (LumSimulator *simulator)
{
  const LumPixels *pixels = simulator->layout->pixels;
  const LumView *view = &simulator->view;
  LumAffine to_picture = lum_view_to_picture (view);
  double total_pitch = 0;

  simulator->largest_radius = 0;
  for (guint32 i = 0; i < pixels->n; i++)
    {
      LumPoint center = lum_affine_apply (&to_picture, lum_pixels_point (pixels, i));
      double pitch = pixels->cell[i] * view->scale;
      /* Glare makes an LED look larger than it is when its neighbours are far. Below a picture
       * pixel, spreading it further avoids moiré. */
      double radius =
          MAX (CLAMP (simulator->diameter * view->scale, 0.42 * pitch, 0.66 * pitch) / 2, 0.9);
      Body body = { i, center.x, center.y, radius,
                    BODY_LEVEL * simulator->exposure * pitch * pitch / (G_PI * radius * radius) };

      total_pitch += pitch;
      if (lum_box_contains (lum_box_grow ((LumBox){ 0, 0, view->width, view->height }, radius + 1),
                            center))
        {
          g_array_append_val (simulator->bodies, body);
          simulator->largest_radius = MAX (simulator->largest_radius, body.radius);
        }
    }
  g_array_sort (simulator->bodies, compare_top_down);
  return pixels->n > 0 ? total_pitch / pixels->n : 1;
}

static void
prepare (LumSimulator *simulator, const LumLayout *layout, const LumView *view, double diameter)
{

  if (simulator->layout == layout && simulator->diameter == diameter
      && lum_view_equal (&simulator->view, view))
    return;

  forget_view (simulator);
  simulator->layout = lum_layout_ref (layout);
  simulator->view = *view;
  simulator->diameter = diameter;
  simulator->light = g_new (LumLight, layout->pixels->n + 1);
  simulator->band = g_new (float, 4 * (gsize) view->width * BAND);
  simulator->exposure = find_exposure (layout->pixels);
  draw_face (simulator);

  double pitch = place_bodies (simulator),
         size =
             hypot (lum_box_width (layout->bounds), lum_box_height (layout->bounds)) * view->scale;
  simulator->near_glow = lum_glow_new (view->width, view->height, 0.5 * pitch);
  simulator->far_glow = lum_glow_new (view->width, view->height, MAX (1.5 * pitch, 0.02 * size));
}

static void
spread_glow (LumSimulator *simulator)
{
  const LumPixels *pixels = simulator->layout->pixels;
  LumAffine to_picture = lum_view_to_picture (&simulator->view);

  lum_glow_clear (simulator->near_glow);
  lum_glow_clear (simulator->far_glow);
  for (guint32 i = 0; i < pixels->n; i++)
    {
      LumPoint center = lum_affine_apply (&to_picture, lum_pixels_point (pixels, i));
      float pitch = pixels->cell[i] * (float) simulator->view.scale,
            area = simulator->exposure * pitch * pitch;

      lum_glow_add (simulator->near_glow, center.x, center.y, simulator->light[i],
                    NEAR_GLOW_LEVEL * area);
      lum_glow_add (simulator->far_glow, center.x, center.y, simulator->light[i],
                    FAR_GLOW_LEVEL * area);
    }
  lum_glow_spread (simulator->near_glow);
  lum_glow_spread (simulator->far_glow);
  lum_glow_merge (simulator->near_glow, simulator->far_glow);
}

static void
light_surfaces (LumSimulator *simulator, int y, float *restrict row)
{
  const guint8 *restrict face = cairo_image_surface_get_data (simulator->face)
                                + (gsize) y * cairo_image_surface_get_stride (simulator->face);
  int width = simulator->view.width;

  lum_glow_read_row (simulator->near_glow, y, row);
  for (int x = 0; x < width; x++)
    {
      float on_face = face[x] * (1 / 255.0f);
      float reflectance = WALL_REFLECTANCE + (1 - WALL_REFLECTANCE) * on_face,
            ambient = WALL_LEVEL + (FACE_LEVEL - WALL_LEVEL) * on_face;

      for (int c = 0; c < 4; c++)
        row[4 * x + c] = row[4 * x + c] * reflectance + ambient;
    }
}

/* A disc with a soft rim, brightest in the middle. */
static void
add_body (LumSimulator *simulator, const Body *body, int top, int bottom)
{
  int width = simulator->view.width;
  int x0 = MAX ((int) floorf (body->x - body->radius), 0),
      x1 = MIN ((int) ceilf (body->x + body->radius), width);
  int y0 = MAX ((int) floorf (body->y - body->radius), top),
      y1 = MIN ((int) ceilf (body->y + body->radius), bottom);
  const LumLight *light = &simulator->light[body->pixel];
  float lit[4] = { light->r * body->gain, light->g * body->gain, light->b * body->gain, 0 };
  float per_area = 1 / (body->radius * body->radius),
        unlit = UNLIT_BODY_LEVEL * MIN (body->gain, 1);

  for (int y = y0; y < y1; y++)
    {
      float *row = simulator->band + 4 * (gsize) (y - top) * width, dy = y + 0.5f - body->y;

      for (int x = x0; x < x1; x++)
        {
          float dx = x + 0.5f - body->x, squared = dx * dx + dy * dy;
          float cover = CLAMP (body->radius + 0.5f - sqrtf (squared), 0, 1),
                inner = MAX (1 - squared * per_area, 0);
          float shine = cover * (0.3f + 2.1f * inner * inner);

          for (int c = 0; c < 4; c++)
            row[4 * x + c] += lit[c] * shine + unlit * cover;
        }
    }
}

static void
expose_row (const LumSimulator *simulator, float *restrict row, guint32 *restrict out)
{
  int width = simulator->view.width;

  for (int x = 0; x < width; x++)
    {
      float leak = CROSSTALK * (row[4 * x] + row[4 * x + 1] + row[4 * x + 2]);
      int steps[4];

      for (int c = 0; c < 4; c++)
        {
          float light = fabsf (row[4 * x + c] + leak);
          steps[c] = (int) (sqrtf (light / (1 + light)) * TONE_STEPS);
        }
      out[x] = 0xff000000U | simulator->tones[steps[0]] << 16 | simulator->tones[steps[1]] << 8
               | simulator->tones[steps[2]];
    }
}

void
lum_simulator_draw (LumSimulator *simulator, const LumDocument *document, const guint8 *drive,
                    const LumView *view, guint32 *picture)
{
  const LumDriveSettings *settings = lum_document_section (document, &lum_section_drive);
  gsize width = view->width;

  prepare (simulator, document->layout, view, lum_drive_get_device (settings)->diameter);
  lum_drive_decode (settings, drive, document->layout->pixels->n, simulator->light);
  spread_glow (simulator);

  const Body *bodies = (const Body *) simulator->bodies->data;
  guint first = 0, n = simulator->bodies->len;
  for (int top = 0; top < view->height; top += BAND)
    {
      int bottom = MIN (top + BAND, view->height);

      for (int y = top; y < bottom; y++)
        light_surfaces (simulator, y, simulator->band + 4 * width * (y - top));
      while (first < n && bodies[first].y + simulator->largest_radius < top)
        first++;
      for (guint i = first; i < n && bodies[i].y - simulator->largest_radius < bottom; i++)
        add_body (simulator, &bodies[i], top, bottom);
      for (int y = top; y < bottom; y++)
        expose_row (simulator, simulator->band + 4 * width * (y - top), picture + width * y);
    }
}

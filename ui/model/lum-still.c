/* The picture is sampled as a sign would sample it, by a grid of pixels. */
#include "lum-still.h"
#include "lum-sampler.h"
#include "media/lum-clip-video.h"

#define LONGER_SIDE 400

typedef struct
{
  LumItem *clip;
  LumFrameSource *source; /* NULL if it could not be opened */
  int width, height;
  LumSampler *sampler;
} Reader;

LumStill *
lum_still_new (const LumItem *clip, LumTime time)
{
  return g_memdup2 (&(LumStill){ lum_item_ref (clip), time }, sizeof (LumStill));
}

void
lum_still_free (gpointer still)
{
  lum_item_unref (((LumStill *) still)->clip);
  cairo_surface_destroy (((LumStill *) still)->picture);
  g_free (still);
}

static Reader *
reader_new (const LumItem *clip)
{
  LumPoint size = lum_clip_video_size (clip);
  double scale = MIN (LONGER_SIDE / MAX (size.x, size.y), 1);
  Reader reader = { lum_item_ref (clip), lum_clip_video_open (clip, NULL),
                    (int) ceil (size.x * scale), (int) ceil (size.y * scale) };
  g_autoptr (LumPixels) grid = lum_pixels_new ();

  for (int y = 0; y < reader.height; y++)
    for (int x = 0; x < reader.width; x++)
      lum_pixels_append (grid, (LumPixel){ x + 0.5, y + 0.5, 1 });
  reader.sampler = lum_sampler_new (grid);
  return g_memdup2 (&reader, sizeof reader);
}

void
lum_still_free_state (gpointer state)
{
  Reader *reader = state;

  lum_item_unref (reader->clip);
  g_clear_pointer (&reader->source, lum_frame_source_free);
  lum_sampler_free (reader->sampler);
  g_free (reader);
}

static cairo_surface_t *
sample (const Reader *reader, const LumPicture *picture)
{
  gsize n = (gsize) reader->width * reader->height;
  g_autofree LumPaint *paints = g_new (LumPaint, n);
  LumFraming framing = lum_framing_of_box ((LumBox){ 0, 0, reader->width, reader->height });
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, reader->width, reader->height);
  guint32 *words = (guint32 *) cairo_image_surface_get_data (surface);

  lum_sampler_run (reader->sampler, picture, &framing, paints);
  for (gsize i = 0; i < n; i++)
    {
      guint8 bytes[3];

      lum_srgb_encode ((float[]){ paints[i].r, paints[i].g, paints[i].b }, bytes, 3);
      words[i] = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
    }
  cairo_surface_mark_dirty (surface);
  return surface;
}

void
lum_still_work (gpointer still, gpointer *state)
{
  LumStill *self = still;
  Reader *reader = *state;
  gint64 serial;

  if (reader == NULL
      || lum_item_get_attachment (reader->clip, LUM_ATTACHMENT_FACTS)
             != lum_item_get_attachment (self->clip, LUM_ATTACHMENT_FACTS))
    {
      g_clear_pointer (state, lum_still_free_state);
      *state = reader = reader_new (self->clip);
    }

  const LumPicture *picture = reader->source != NULL
                                  ? reader->source->get (reader->source, self->time, &serial, NULL)
                                  : NULL;
  if (picture != NULL)
    self->picture = sample (reader, picture);
}

#include "lum-renderer.h"
#include "lum-clip.h"
#include "lum-drive.h"

#include <string.h>

/* A clip, ready to paint. */
typedef struct
{
  LumStage stage;
  const LumClipKind *kind;
  const LumTiming *timing;
  GArray *indices; /* of its pixels in the layout; NULL for all */
  LumMicros length;
  gpointer state;
  GError *failure; /* why it could not be opened */
} Layer;

struct _LumRenderer
{
  LumDocument *document;
  GPtrArray *layers;
  LumMicros length;
  LumLight *light;
  LumPaint *paints;
};

static void
layer_close (Layer *layer)
{
  if (layer->state != NULL)
    layer->kind->close (g_steal_pointer (&layer->state));
}

static void
layer_free (gpointer data)
{
  Layer *layer = data;

  layer_close (layer);
  lum_item_unref ((LumItem *) layer->stage.clip);
  lum_pixels_unref ((LumPixels *) layer->stage.pixels);
  g_clear_pointer (&layer->indices, g_array_unref);
  g_clear_error (&layer->failure);
  g_free (layer);
}

static Layer *
layer_new (const LumItem *clip, const LumLayout *layout)
{
  Layer *layer = g_new0 (Layer, 1);

  layer->kind = (const LumClipKind *) clip->kind;
  layer->timing = lum_item_section (clip, &lum_section_timing);
  layer->stage.clip = lum_item_ref (clip);
  if (*layer->timing->target == '\0')
    layer->stage.pixels = lum_pixels_ref (layout->pixels);
  else if ((layer->indices = lum_layout_find_target (layout, layer->timing->target)) != NULL)
    layer->stage.pixels =
        lum_pixels_select (layout->pixels, (guint32 *) layer->indices->data, layer->indices->len);
  else
    layer->stage.pixels = lum_pixels_new ();

  layer->stage.bounds = lum_pixels_footprint_bounds (layer->stage.pixels);
  if (layer->kind->length != NULL)
    layer->length = layer->kind->length (&layer->stage);
  return layer;
}

static Layer *
take_or_make_layer (LumRenderer *renderer, const LumItem *clip, const LumLayout *layout)
{
  for (guint i = 0; renderer->document != NULL && renderer->document->layout == layout
                    && i < renderer->layers->len;
       i++)
    {
      const Layer *layer = renderer->layers->pdata[i];
      if (layer->stage.clip == clip && layer->failure == NULL)
        return g_ptr_array_steal_index (renderer->layers, i);
    }
  return layer_new (clip, layout);
}

static LumMicros
find_show_length (const LumRenderer *renderer)
{
  const LumShowSettings *show = lum_document_section (renderer->document, &lum_section_show);
  LumMicros end = 0, last_endless_start = 0;

  if (show->duration > 0)
    return show->duration;
  for (guint i = 0; i < renderer->layers->len; i++)
    {
      const Layer *layer = renderer->layers->pdata[i];
      LumMicros own = layer->timing->duration > 0 ? layer->timing->duration : layer->length;

      if (own > 0)
        end = MAX (end, layer->timing->start + own);
      else
        last_endless_start = MAX (last_endless_start, layer->timing->start);
    }
  return end > last_endless_start ? end : last_endless_start + LUM_DEFAULT_SHOW_LENGTH;
}

void
lum_renderer_set_document (LumRenderer *renderer, const LumDocument *document)
{
  g_autoptr (GPtrArray) clips = lum_document_list (document, LUM_ROLE_CLIP);
  g_autoptr (LumDocument) previous = renderer->document;
  GPtrArray *layers = g_ptr_array_new_with_free_func (layer_free);

  for (guint i = 0; i < clips->len; i++)
    if (((const LumItem *) clips->pdata[i])->kind != NULL)
      g_ptr_array_add (layers, take_or_make_layer (renderer, clips->pdata[i], document->layout));

  g_clear_pointer (&renderer->layers, g_ptr_array_unref);
  renderer->layers = layers;
  renderer->document = lum_document_ref (document);
  renderer->length = find_show_length (renderer);
  renderer->light = g_renew (LumLight, renderer->light, document->layout->pixels->n + 1);
  renderer->paints = g_renew (LumPaint, renderer->paints, document->layout->pixels->n + 1);
}

LumRenderer *
lum_renderer_new (const LumDocument *document)
{
  LumRenderer *renderer = g_new0 (LumRenderer, 1);
  lum_renderer_set_document (renderer, document);
  return renderer;
}

void
lum_renderer_free (LumRenderer *renderer)
{
  g_ptr_array_unref (renderer->layers);
  lum_document_unref (renderer->document);
  g_free (renderer->light);
  g_free (renderer->paints);
  g_free (renderer);
}

const LumDocument *
lum_renderer_get_document (const LumRenderer *renderer)
{
  return renderer->document;
}

LumRate
lum_renderer_get_rate (const LumRenderer *renderer)
{
  return ((const LumShowSettings *) lum_document_section (renderer->document, &lum_section_show))
      ->fps;
}

gint64
lum_renderer_get_n_frames (const LumRenderer *renderer)
{
  return lum_frames_in (renderer->length, lum_renderer_get_rate (renderer));
}

gsize
lum_renderer_get_frame_size (const LumRenderer *renderer)
{
  return (gsize) renderer->document->layout->pixels->n * LUM_DRIVE_CHANNELS;
}

static gboolean
paint_layer (Layer *layer, LumMoment moment, LumPaint *paints, GError **error)
{
  if (layer->kind->open != NULL && layer->state == NULL && layer->failure == NULL)
    layer->state = layer->kind->open (&layer->stage, &layer->failure);
  if (layer->failure != NULL)
    {
      g_propagate_error (error, g_error_copy (layer->failure));
      return FALSE;
    }
  return layer->kind->paint (&layer->stage, layer->state, moment, paints, error);
}

static void
lay_over (LumLight *light, const Layer *layer, const LumPaint *paints)
{
  const guint32 *indices = layer->indices != NULL ? (const guint32 *) layer->indices->data : NULL;
  float opacity = (float) (layer->timing->opacity / 100);

  for (guint32 i = 0; i < layer->stage.pixels->n; i++)
    {
      LumLight *below = &light[indices != NULL ? indices[i] : i];
      float through = 1 - paints[i].a * opacity;

      below->r = below->r * through + paints[i].r * opacity;
      below->g = below->g * through + paints[i].g * opacity;
      below->b = below->b * through + paints[i].b * opacity;
    }
}

static gboolean
compose (LumRenderer *renderer, gint64 frame, GError **error)
{
  LumRate rate = lum_renderer_get_rate (renderer);
  gint64 n_frames = lum_renderer_get_n_frames (renderer);
  gboolean whole = TRUE;

  frame %= n_frames;
  memset (renderer->light, 0, renderer->document->layout->pixels->n * sizeof (LumLight));
  for (guint i = 0; i < renderer->layers->len; i++)
    {
      Layer *layer = renderer->layers->pdata[i];
      const LumTiming *timing = layer->timing;
      LumMoment moment = { lum_time_of_frame (frame, rate, timing->start),
                           timing->duration > 0
                               ? timing->duration
                               : lum_micros_of_frame (n_frames, rate) - timing->start };

      /* Only the clips on show hold decoders, so a long list of videos costs no more memory. */
      if (moment.time.num < 0
          || lum_time_of_frame (frame, rate, timing->start + moment.span).num >= 0
          || layer->stage.pixels->n == 0)
        layer_close (layer);
      else if (paint_layer (layer, moment, renderer->paints, whole ? error : NULL))
        lay_over (renderer->light, layer, renderer->paints);
      else if (whole)
        {
          g_prefix_error (error, _ ("Clip “%s”: "), layer->stage.clip->name);
          whole = FALSE;
        }
    }
  return whole;
}

gboolean
lum_renderer_content (LumRenderer *renderer, gint64 frame, guint8 *srgb, GError **error)
{
  gboolean whole = compose (renderer, frame, error);
  lum_srgb_encode ((const float *) renderer->light, srgb,
                   3 * (gsize) renderer->document->layout->pixels->n);
  return whole;
}

gboolean
lum_renderer_drive (LumRenderer *renderer, gint64 frame, guint8 *drive, GError **error)
{
  gboolean whole = compose (renderer, frame, error);
  lum_drive_encode (lum_document_section (renderer->document, &lum_section_drive), renderer->light,
                    renderer->document->layout->pixels->n, drive);
  return whole;
}

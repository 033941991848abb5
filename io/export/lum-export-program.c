/* The video with which a projector programs 2-wire pixels: dark, one frame for each bit, dark. */
#include "lum-export.h"
#include "lum-projection.h"
#include "lum-two-wire.h"
#include "media/lum-encoder.h"

#include <string.h>

/* Limited-range luma and neutral chroma. */
#define DARK 16
#define LIGHT 235
#define NEUTRAL 128

/* Every frame differs from the last by the same full contrast, so rate control and motion search
 * gain nothing; a fixed quantiser keeps each square well clear of the threshold. */
#define X264_OPTIONS "preset=ultrafast qp=28 g=240"

typedef struct
{
  int width, height;
  LumRate rate;
  LumMicros lead;
} Projector;

static const LumParam params[] = {
  { .key = "width",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Projector, width),
    .label = N_ ("Width"),
    .help = N_ ("The projector’s own raster, so that nothing is rescaled"),
    .unit = N_ ("px"),
    .min = 160,
    .max = 8192,
    .initial = "1920" },
  { .key = "height",
    .type = LUM_PARAM_INT,
    .offset = offsetof (Projector, height),
    .label = N_ ("Height"),
    .help = N_ ("The projector’s own raster, so that nothing is rescaled"),
    .unit = N_ ("px"),
    .min = 120,
    .max = 8192,
    .initial = "1080" },
  { .key = "rate",
    .type = LUM_PARAM_RATE,
    .offset = offsetof (Projector, rate),
    .label = N_ ("Refresh Rate"),
    .help = N_ ("The projector’s own rate; each frame carries one bit"),
    .unit = N_ ("Hz"),
    .min = 1,
    .max = 240,
    .initial = "60" },
  { .key = "lead",
    .type = LUM_PARAM_TIME,
    .offset = offsetof (Projector, lead),
    .label = N_ ("Dark Lead"),
    .help = N_ ("How long the video is dark before the first bit and after the last"),
    .min = 0.05,
    .max = 600,
    .initial = "1" },
  { NULL },
};

static const LumSection section = { N_ ("Projector"), params, sizeof (Projector) };

typedef struct
{
  const LumProjection *projection;
  LumEncoder *encoder;
  LumTask *task;
  gint64 n_written, n_total, first_frame;
} Reel;

/* @bits is NULL for a dark frame. */
static gboolean
add_frame (const guint8 *bits, gpointer data, GError **error)
{
  Reel *reel = data;
  AVFrame *frame = lum_encoder_frame (reel->encoder);

  for (int plane = 0; plane < 3 && reel->n_written == 0; plane++)
    memset (frame->data[plane], plane == 0 ? DARK : NEUTRAL,
            (gsize) frame->linesize[plane] * (plane == 0 ? frame->height : frame->height / 2));
  lum_projection_draw (reel->projection, bits,
                       bits != NULL && (reel->n_written - reel->first_frame) % 2 == 0, DARK, LIGHT,
                       frame->data[0], frame->linesize[0]);
  reel->n_written++;
  return lum_encoder_push (reel->encoder, error)
         && lum_task_step (reel->task, (double) reel->n_written / (double) reel->n_total, error);
}

static gboolean
add_lead (Reel *reel, GError **error)
{
  for (gint64 i = 0; i < reel->first_frame; i++)
    if (!add_frame (NULL, reel, error))
      return FALSE;
  return TRUE;
}

static gboolean
add_stream (Reel *reel, LumRenderer *renderer, const LumTwoWireProfile *profile, GError **error)
{
  g_autoptr (LumTwoWireEncoder) bits =
      lum_two_wire_encoder_new (profile, reel->projection->n_squares, add_frame, reel);
  g_autofree guint8 *drive = g_malloc (lum_renderer_get_frame_size (renderer));
  gint64 n_frames = lum_renderer_get_n_frames (renderer);

  if (!lum_two_wire_begin (bits, (guint16) n_frames, error))
    return FALSE;
  for (gint64 frame = 0; frame < n_frames; frame++)
    if (!lum_renderer_drive (renderer, frame, drive, error)
        || !lum_two_wire_frame (bits, drive, error))
      return FALSE;
  return lum_two_wire_end (bits, error);
}

static void
print_rect (LumSink *sink, const LumRect *rect)
{
  lum_sink_printf (sink, "[%d, %d, %d, %d]", rect->x, rect->y, rect->width, rect->height);
}

static void
write_map (LumSink *sink, const Reel *reel)
{
  lum_sink_printf (sink,
                   "{\n  \"first_frame\": %" G_GINT64_FORMAT ",\n  \"clock\": ", reel->first_frame);
  print_rect (sink, &reel->projection->clock);
  lum_sink_print (sink, ",\n  \"pixels\": [");
  for (guint32 i = 0; i < reel->projection->n_squares; i++)
    {
      lum_sink_print (sink, i > 0 ? ",\n    " : "\n    ");
      print_rect (sink, &reel->projection->squares[i]);
    }
  lum_sink_print (sink, "\n  ]\n}\n");
}

static gboolean
write_program (LumExportJob *job, GError **error)
{
  const Projector *projector = lum_settings_section (job->options, &section);
  const LumTwoWireProfile *profile = lum_document_section (job->document, &lum_section_two_wire);
  g_autoptr (LumRenderer) renderer = lum_export_new_renderer (job);
  gint64 n_frames = lum_renderer_get_n_frames (renderer),
         lead = lum_frames_in (projector->lead, projector->rate);

  if (projector->width % 2 != 0 || projector->height % 2 != 0)
    return lum_fail (error, LUM_ERROR_USAGE,
                     _ ("H.264 needs an even width and height. Use %d × %d."),
                     projector->width / 2 * 2, projector->height / 2 * 2);
  if (!lum_two_wire_check (profile, n_frames, lum_renderer_get_rate (renderer), error))
    return FALSE;

  g_autoptr (LumProjection) projection = lum_projection_new (
      job->document->layout->pixels, projector->width, projector->height, error);
  LumSink *map = projection != NULL ? lum_export_open_beside (job, "json", error) : NULL;
  LumEncoding encoding = { "mp4",
                           "libx264",
                           X264_OPTIONS,
                           AV_PIX_FMT_YUV420P,
                           projector->width,
                           projector->height,
                           projector->rate };
  g_autoptr (LumEncoder) encoder =
      map != NULL ? lum_encoder_new (job->sink, &encoding, error) : NULL;
  Reel reel = {
    projection, encoder, job->task, 0, lum_two_wire_count_bits (profile, n_frames) + 2 * lead, lead
  };

  if (encoder == NULL || !add_lead (&reel, error) || !add_stream (&reel, renderer, profile, error)
      || !add_lead (&reel, error) || !lum_encoder_finish (encoder, error))
    return FALSE;
  write_map (map, &reel);

  lum_task_note (
      job->task, _ ("Programming takes %s s. The smallest square is %d projector pixels wide."),
      LUM_NUMBER (reel.n_total / lum_rate_to_double (projector->rate), 1), projection->least_side);
  if (lum_document_is_wired (job->document))
    lum_task_note (job->task, _ ("The sign’s pixel type is not 2-wire, so the video holds the "
                                 "drive values for another kind of pixel."));
  return TRUE;
}

const LumExportKind lum_export_program = {
  .kind = { .role = LUM_ROLE_EXPORT,
            .id = "program",
            .label = N_ ("Programming Video"),
            .help = N_ ("The video that a projector shows to 2-wire pixels, and beside it a JSON "
                        "map of the squares"),
            .sections = { &section } },
  .suffixes = "mp4",
  .write = write_program,
};

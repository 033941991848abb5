#include "lum-clip-video.h"
#include "import/lum-import.h"
#include "lum-decoder.h"
#include "lum-file.h"
#include "lum-sampler.h"
#include "lum-system.h"

#include <glib/gstdio.h>
#include <string.h>

/* Stills and GIFs up to this size are kept in the project; all else is linked. */
#define MAX_EMBEDDED_SIZE (4 * 1000 * 1000)
#define MAX_LENGTH (86400 * LUM_SECOND)

typedef struct
{
  const char *file;
  int fit;
  gboolean loop;
} Video;

static const LumChoice fits[] = {
  [LUM_FIT_COVER] = { "cover", N_ ("Cover") },
  [LUM_FIT_CONTAIN] = { "contain", N_ ("Contain") },
  [LUM_FIT_STRETCH] = { "stretch", N_ ("Stretch") },
  { NULL },
};

static const LumParam params[] = {
  { .key = "file",
    .type = LUM_PARAM_FILE,
    .flags = LUM_PARAM_REQUIRED,
    .offset = offsetof (Video, file),
    .label = N_ ("File"),
    .help = N_ (
        "A video, which is linked, or a GIF or still, which is kept in the project if it is small"),
    .suffixes = "mp4 m4v mov mkv webm avi mpg mpeg ts mts wmv flv ogv gif png apng jpg jpeg bmp "
                "webp tif tiff ppm pgm" },
  { .key = "fit",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (Video, fit),
    .label = N_ ("Fit"),
    .help = N_ ("Cover crops the picture, contain shows all of it, and stretch distorts it to fit"),
    .choices = fits,
    .initial = "cover" },
  { .key = "loop",
    .type = LUM_PARAM_BOOL,
    .offset = offsetof (Video, loop),
    .label = N_ ("Repeat"),
    .help = N_ ("Starts again at its end; otherwise the last picture stays"),
    .initial = "true" },
  { NULL },
};

static const LumSection section = { N_ ("Video"), params, sizeof (Video) };

typedef struct
{
  LumFrameSource *source;
  LumSampler *sampler;
  LumMicros length;
  LumPaint *paints; /* of the picture @serial; NULL before the first */
  gint64 serial;
} Playback;

/* The length is measured once and kept, so the show's length is known without the file. */
static gboolean
video_ingest (LumItem *draft, LumTask *task, GError **error)
{
  const Video *video = lum_item_section (draft, &section);
  LumMicros length;
  GStatBuf status;

  if (!lum_decoder_measure (video->file, &length, task, error))
    return FALSE;

  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, length);
  g_autoptr (GBytes) facts = g_bytes_new (text, strlen (text));
  lum_item_attach (draft, LUM_ATTACHMENT_FACTS, facts);
  if ((length == 0 || lum_file_has_suffix (video->file, "gif"))
      && g_stat (video->file, &status) == 0 && status.st_size <= MAX_EMBEDDED_SIZE)
    return lum_import_embed (draft, task, error);

  /* Follow links in the folders only: a link beside the project should move with it. */
  g_autofree char *folder = g_path_get_dirname (video->file);
  g_autofree char *name = g_path_get_basename (video->file);
  g_autofree char *real_folder = lum_system_real_path (folder);
  g_autofree char *absolute = g_build_filename (real_folder, name, NULL);
  lum_item_attach (draft, LUM_ATTACHMENT_FILE, NULL);
  return lum_settings_set (draft->settings, "file", absolute, error);
}

static LumMicros
video_length (const LumStage *stage)
{
  GBytes *facts = lum_item_get_attachment (stage->clip, LUM_ATTACHMENT_FACTS);

  if (facts == NULL || g_bytes_get_size (facts) == 0)
    return 0;

  g_autofree char *text = g_strndup (g_bytes_get_data (facts, NULL), g_bytes_get_size (facts));
  LumMicros length = g_ascii_strtoll (text, NULL, 10);
  return CLAMP (length, 0, MAX_LENGTH);
}

static gpointer
video_open (const LumStage *stage, GError **error)
{
  const Video *video = lum_item_section (stage->clip, &section);
  LumFrameSource *source = lum_decoder_new (
      video->file, lum_item_get_attachment (stage->clip, LUM_ATTACHMENT_FILE), error);

  if (source == NULL)
    return NULL;

  Playback *playback = g_new (Playback, 1);
  *playback = (Playback){ source, lum_sampler_new (stage->pixels), video_length (stage) };
  return playback;
}

static void
video_close (gpointer data)
{
  Playback *playback = data;

  lum_frame_source_free (playback->source);
  lum_sampler_free (playback->sampler);
  g_free (playback->paints);
  g_free (playback);
}

static gboolean
video_paint (const LumStage *stage, gpointer state, LumMoment moment, LumPaint *paints,
             GError **error)
{
  const Video *video = lum_item_section (stage->clip, &section);
  Playback *playback = state;
  LumTime time = video->loop && playback->length > 0 ? lum_time_wrap (moment.time, playback->length)
                                                     : moment.time;
  gint64 serial;
  const LumPicture *picture = playback->source->get (playback->source, time, &serial, error);

  if (picture == NULL)
    return FALSE;
  if (playback->paints == NULL || serial != playback->serial)
    {
      playback->paints = g_renew (LumPaint, playback->paints, stage->pixels->n);
      playback->serial = serial;
      lum_sampler_run (playback->sampler, picture,
                       lum_fit_picture (picture, stage->bounds, video->fit), playback->paints);
    }
  memcpy (paints, playback->paints, stage->pixels->n * sizeof (LumPaint));
  return TRUE;
}

const LumClipKind lum_clip_video = {
  .kind = { .role = LUM_ROLE_CLIP,
            .id = "video",
            .label = N_ ("Video or Picture"),
            .help = N_ ("A video, GIF or still, averaged under each pixel"),
            .icon = "video-x-generic-symbolic",
            .sections = { &section, &lum_section_timing },
            .ingest = video_ingest },
  .length = video_length,
  .open = video_open,
  .close = video_close,
  .paint = video_paint,
};

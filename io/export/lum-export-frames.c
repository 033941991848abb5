/* The pipeline's bytes as they are, before and after the drive stage. */
#include "lum-export.h"

typedef gboolean (*RenderFunc) (LumRenderer *renderer, gint64 frame, guint8 *bytes, GError **error);

static gboolean
write_all (LumExportJob *job, LumRenderer *renderer, RenderFunc render, gsize frame_size,
           GError **error)
{
  gint64 n_frames = lum_renderer_get_n_frames (renderer);
  g_autofree guint8 *bytes = g_malloc (frame_size);

  for (gint64 frame = 0; frame < n_frames; frame++)
    {
      if (!lum_task_step (job->task, (double) frame / (double) n_frames, error)
          || !render (renderer, frame, bytes, error))
        return FALSE;
      lum_sink_write (job->sink, bytes, frame_size);
      if (!lum_sink_check (job->sink, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
write_frames (LumExportJob *job, GError **error)
{
  g_autoptr (LumRenderer) renderer = lum_export_new_renderer (job);
  return write_all (job, renderer, lum_renderer_content,
                    3 * (gsize) job->document->layout->pixels->n, error);
}

static gboolean
write_drive (LumExportJob *job, GError **error)
{
  g_autoptr (LumRenderer) renderer = lum_export_new_renderer (job);
  return write_all (job, renderer, lum_renderer_drive, lum_renderer_get_frame_size (renderer),
                    error);
}

const LumExportKind lum_export_frames = {
  .kind = { .role = LUM_ROLE_EXPORT,
            .id = "frames",
            .label = N_ ("Content Frames"),
            .help = N_ ("The show before the drive stage: frames × pixels × 3 bytes of sRGB, in "
                        "wiring order"),
            .sections = { &lum_section_clock } },
  .suffixes = "rgb",
  .shelf = LUM_SHELF_RAW,
  .write = write_frames,
};

const LumExportKind lum_export_drive = {
  .kind = { .role = LUM_ROLE_EXPORT,
            .id = "drive",
            .label = N_ ("Drive Values"),
            .help = N_ (
                "The bytes that a live output gets: frames × pixels × channels, in wiring order"),
            .sections = { &lum_section_clock } },
  .suffixes = "bin",
  .shelf = LUM_SHELF_RAW,
  .write = write_drive,
};

#include "lum-show-current.h"
#include "lum-drive.h"
#include "lum-renderer.h"

gboolean
lum_show_current (const LumDocument *document, LumShowCurrent *current, LumTask *task,
                  GError **error)
{
  const LumDriveSettings *settings = lum_document_section (document, &lum_section_drive);
  g_autoptr (LumRenderer) renderer = lum_renderer_new (document);
  guint32 n = document->layout->pixels->n;
  g_autofree guint8 *drive = g_malloc (lum_renderer_get_frame_size (renderer) + 1);
  g_autofree LumLight *light = g_new (LumLight, n + 1);
  gint64 n_frames = lum_renderer_get_n_frames (renderer);

  *current = (LumShowCurrent){ 0 };
  for (gint64 frame = 0; frame < n_frames; frame++)
    {
      double sum = 0;

      if (!lum_task_step (task, (double) frame / (double) n_frames, error)
          || !lum_renderer_drive (renderer, frame, drive, error))
        return FALSE;
      lum_drive_decode (settings, drive, n, light);
      for (guint32 i = 0; i < n; i++)
        sum += light[i].r + light[i].g + light[i].b;

      double amps = sum * lum_drive_get_device (settings)->pixel_ma / 3000;
      current->mean_amps += amps / (double) n_frames;
      if (amps > current->peak_amps)
        {
          current->peak_amps = amps;
          current->peak_frame = frame;
        }
    }
  return TRUE;
}

#include "lum-preview.h"
#include "model/lum-mailbox.h"

typedef struct
{
  LumFrame *frame; /* NULL asks the thread to end */
  LumView view;
  GBytes *picture;
} Shot;

struct _LumPreview
{
  LumPictureFunc show;
  gpointer data;
  GAsyncQueue *requests;
  LumMailbox *results;
  GThread *thread;
};

static void
shot_free (gpointer data)
{
  Shot *shot = data;

  g_clear_pointer (&shot->frame, lum_frame_unref);
  g_clear_pointer (&shot->picture, g_bytes_unref);
  g_free (shot);
}

static gpointer
run (gpointer data)
{
  LumPreview *preview = data;
  g_autoptr (LumSimulator) simulator = lum_simulator_new ();
  Shot *shot;

  while ((shot = g_async_queue_pop (preview->requests))->frame != NULL)
    {
      gsize size = sizeof (guint32) * shot->view.width * shot->view.height;
      guint32 *picture = g_malloc (size);

      lum_simulator_draw (simulator, shot->frame->document,
                          g_bytes_get_data (shot->frame->drive, NULL), &shot->view, picture);
      shot->picture = g_bytes_new_take (picture, size);
      lum_mailbox_post (preview->results, shot);
    }
  shot_free (shot);
  return NULL;
}

static void
receive (gpointer value, gpointer data)
{
  LumPreview *preview = data;
  Shot *shot = value;
  g_autoptr (GdkTexture) texture =
      gdk_memory_texture_new (shot->view.width, shot->view.height, GDK_MEMORY_DEFAULT,
                              shot->picture, sizeof (guint32) * shot->view.width);

  preview->show (texture, &shot->view, shot->frame, preview->data);
  shot_free (shot);
}

LumPreview *
lum_preview_new (LumPictureFunc show, gpointer data)
{
  LumPreview *preview = g_new (LumPreview, 1);

  *preview = (LumPreview){ show, data, g_async_queue_new_full (shot_free),
                           lum_mailbox_new (receive, preview, shot_free) };
  preview->thread = g_thread_new ("simulator", run, preview);
  return preview;
}

static void
replace_request (LumPreview *preview, Shot shot)
{
  Shot *unstarted = g_async_queue_try_pop (preview->requests);

  g_clear_pointer (&unstarted, shot_free);
  g_async_queue_push (preview->requests, g_memdup2 (&shot, sizeof shot));
}

void
lum_preview_free (LumPreview *preview)
{
  replace_request (preview, (Shot){ 0 });
  g_thread_join (preview->thread);
  g_async_queue_unref (preview->requests);
  lum_mailbox_free (preview->results);
  g_free (preview);
}

void
lum_preview_request (LumPreview *preview, const LumFrame *frame, const LumView *view)
{
  replace_request (preview, (Shot){ lum_frame_ref (frame), *view });
}

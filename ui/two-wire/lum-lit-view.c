#include "lum-lit-view.h"
#include "canvas/lum-preview.h"
#include "lum-drive.h"
#include "model/lum-worker.h"

#define MARGIN 24

struct _LumLitView
{
  GtkWidget parent_instance;
  LumWorker *worker;
  GdkTexture *picture;

  /* What it was last given. */
  LumFrame *frame;
  LumVerdict *verdict;
  gint64 index;
};

G_DEFINE_FINAL_TYPE (LumLitView, lum_lit_view, GTK_TYPE_WIDGET)

typedef struct
{
  LumFrame *frame; /* or else: */
  LumVerdict *verdict;
  gint64 index;
  LumView view;
  GBytes *picture;
} Shot;

static void
shot_free (gpointer data)
{
  Shot *shot = data;

  g_clear_pointer (&shot->frame, lum_frame_unref);
  g_clear_pointer (&shot->verdict, lum_verdict_unref);
  g_clear_pointer (&shot->picture, g_bytes_unref);
  g_free (shot);
}

static void
draw_shot (gpointer data, gpointer *simulator)
{
  Shot *shot = data;
  const LumDocument *document =
      shot->frame != NULL ? shot->frame->document : shot->verdict->document;
  g_autofree guint8 *shown =
      shot->frame == NULL ? g_malloc ((gsize) LUM_DRIVE_CHANNELS * document->layout->pixels->n)
                          : NULL;
  gsize size = sizeof (guint32) * shot->view.width * shot->view.height;
  guint32 *picture = g_malloc (size);

  if (*simulator == NULL)
    *simulator = lum_simulator_new ();
  if (shot->frame == NULL)
    lum_verdict_show (shot->verdict, shot->index, shown, NULL);
  shot->view = lum_view_fit (document->layout->bounds, shot->view.width, shot->view.height, MARGIN);
  lum_simulator_draw (*simulator, document,
                      shot->frame != NULL ? g_bytes_get_data (shot->frame->drive, NULL) : shown,
                      &shot->view, picture);
  shot->picture = g_bytes_new_take (picture, size);
}

static void
receive (gpointer data, gpointer user_data)
{
  const Shot *shot = data;
  LumLitView *self = user_data;

  g_clear_object (&self->picture);
  self->picture = lum_texture_of_picture (shot->picture, &shot->view);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
request (LumLitView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  Shot shot = { .index = self->index,
                .view = { gtk_widget_get_width (widget), gtk_widget_get_height (widget) } };

  if (!gtk_widget_get_mapped (widget) || shot.view.width == 0 || shot.view.height == 0
      || (self->frame == NULL && self->verdict == NULL))
    return;
  shot.frame = self->frame != NULL ? lum_frame_ref (self->frame) : NULL;
  shot.verdict = self->verdict != NULL ? lum_verdict_ref (self->verdict) : NULL;
  lum_worker_request (self->worker, g_memdup2 (&shot, sizeof shot));
}

static void
forget (LumLitView *self)
{
  g_clear_pointer (&self->frame, lum_frame_unref);
  g_clear_pointer (&self->verdict, lum_verdict_unref);
}

static void
lum_lit_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  request (LUM_LIT_VIEW (widget));
}

void
lum_lit_view_show_frame (LumLitView *self, const LumFrame *frame)
{
  forget (self);
  self->frame = frame != NULL ? lum_frame_ref (frame) : NULL;
  request (self);
}

void
lum_lit_view_show_verdict (LumLitView *self, LumVerdict *verdict, gint64 frame)
{
  forget (self);
  self->verdict = lum_verdict_ref (verdict);
  self->index = frame;
  request (self);
}

static void
lum_lit_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GdkTexture *picture = LUM_LIT_VIEW (widget)->picture;

  if (picture != NULL)
    gtk_snapshot_append_texture (snapshot, picture,
                                 &GRAPHENE_RECT_INIT (0, 0, gdk_texture_get_width (picture),
                                                      gdk_texture_get_height (picture)));
}

static void
lum_lit_view_dispose (GObject *object)
{
  g_clear_pointer (&LUM_LIT_VIEW (object)->worker, lum_worker_free);
  g_clear_object (&LUM_LIT_VIEW (object)->picture);
  forget (LUM_LIT_VIEW (object));
  G_OBJECT_CLASS (lum_lit_view_parent_class)->dispose (object);
}

static void
lum_lit_view_class_init (LumLitViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = lum_lit_view_dispose;
  GTK_WIDGET_CLASS (klass)->size_allocate = lum_lit_view_size_allocate;
  GTK_WIDGET_CLASS (klass)->snapshot = lum_lit_view_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "signview");
}

static void
lum_lit_view_init (LumLitView *self)
{
  static const LumWorkerFuncs funcs = { draw_shot, receive, shot_free,
                                        (GDestroyNotify) lum_simulator_free };

  self->worker = lum_worker_new (&funcs, self);
  g_signal_connect (self, "map", G_CALLBACK (request), NULL);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

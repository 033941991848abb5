#include "lum-canvas.h"

struct _LumCanvas
{
  GtkWidget parent_instance;
  LumViewport *viewport;
  GtkDrawingArea *overlay;
  LumSession *session;
};

G_DEFINE_FINAL_TYPE (LumCanvas, lum_canvas, GTK_TYPE_WIDGET)

static void
draw_selection (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  LumCanvas *self = data;
  const LumSpan *span = lum_layout_find_span (lum_session_get_document (self->session)->layout,
                                              lum_session_get_selected (self->session)->id);
  LumAffine to_widget = lum_view_to_picture (lum_viewport_get_view (self->viewport));

  if (span == NULL)
    return;

  LumPoint from = lum_affine_apply (&to_widget, (LumPoint){ span->bounds.x0, span->bounds.y0 });
  LumPoint to = lum_affine_apply (&to_widget, (LumPoint){ span->bounds.x1, span->bounds.y1 });
  cairo_set_source_rgb (cr, 0.47, 0.68, 0.93);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, floor (from.x) - 5.5, floor (from.y) - 5.5, ceil (to.x - from.x) + 12,
                   ceil (to.y - from.y) + 12);
  cairo_stroke (cr);
}

/* Of the shapes under the pointer, picks the smallest. */
static void
pick (LumCanvas *self, int n_presses, double x, double y)
{
  const LumLayout *layout = lum_session_get_document (self->session)->layout;
  LumPoint point = lum_viewport_to_sign (self->viewport, x, y);
  double least = INFINITY;
  guint id = 0;

  for (guint i = 0; i < layout->spans->len; i++)
    {
      const LumSpan *span = lum_layout_span (layout, i);
      double area = lum_box_width (span->bounds) * lum_box_height (span->bounds);

      if (lum_box_contains (span->bounds, point) && area <= least)
        {
          least = area;
          id = span->shape->id;
        }
    }
  gtk_widget_grab_focus (GTK_WIDGET (self));
  lum_session_select (self->session, &id, id != 0);
}

static void
lum_canvas_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), LUM_TYPE_CANVAS);
  g_clear_object (&LUM_CANVAS (object)->session);
  G_OBJECT_CLASS (lum_canvas_parent_class)->dispose (object);
}

static void
lum_canvas_class_init (LumCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = lum_canvas_dispose;
  g_type_ensure (LUM_TYPE_VIEWPORT);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/luminote/Luminote/canvas/lum-canvas.ui");
  gtk_widget_class_bind_template_child (widget_class, LumCanvas, viewport);
  gtk_widget_class_bind_template_child (widget_class, LumCanvas, overlay);
  gtk_widget_class_bind_template_callback (widget_class, pick);
}

static void
lum_canvas_init (LumCanvas *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
lum_canvas_bind (LumCanvas *self, LumSession *session, LumPlayback *playback)
{
  self->session = g_object_ref (session);
  lum_viewport_bind (self->viewport, session, playback);
  gtk_drawing_area_set_draw_func (self->overlay, draw_selection, self, NULL);
  g_signal_connect_object (session, "changed", G_CALLBACK (gtk_widget_queue_draw), self->overlay,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "selection-changed", G_CALLBACK (gtk_widget_queue_draw),
                           self->overlay, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->viewport, "view-changed", G_CALLBACK (gtk_widget_queue_draw),
                           self->overlay, G_CONNECT_SWAPPED);
}

LumViewport *
lum_canvas_get_viewport (LumCanvas *self)
{
  return self->viewport;
}

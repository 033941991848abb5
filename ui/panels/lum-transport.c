#include "lum-transport.h"

struct _LumTransport
{
  GtkBox parent_instance;
  GtkButton *play_button;
  GtkRange *position;
  GtkLabel *time;
  GtkWidget *live_badge;
  LumPlayback *playback;
};

G_DEFINE_FINAL_TYPE (LumTransport, lum_transport, GTK_TYPE_BOX)

static char *
format_time (gint64 frame, LumRate rate)
{
  int hundredths = (int) (lum_micros_of_frame (frame, rate) / (LUM_SECOND / 100));
  return g_strdup_printf ("%d:%05.2f", hundredths / 6000, hundredths % 6000 / 100.0);
}

static void
show_frame (LumTransport *self)
{
  const LumFrame *frame = lum_playback_get_frame (self->playback);
  const LumShowSettings *show = lum_document_section (frame->document, &lum_section_show);
  g_autofree char *now = format_time (frame->index, show->fps);
  g_autofree char *end = format_time (frame->n_frames, show->fps);
  g_autofree char *text = g_strdup_printf (_ ("%s / %s"), now, end);

  gtk_label_set_text (self->time, text);
  gtk_range_set_range (self->position, 0, (double) MAX (frame->n_frames - 1, 1));
  gtk_range_set_value (self->position, (double) frame->index);
}

static void
show_state (LumTransport *self)
{
  gboolean is_playing = lum_playback_is_playing (self->playback);

  gtk_button_set_icon_name (self->play_button, is_playing ? "media-playback-pause-symbolic"
                                                          : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->play_button),
                               is_playing ? _ ("Pause") : _ ("Play"));
  gtk_widget_set_visible (self->live_badge, lum_playback_count_connected (self->playback) > 0);
}

/* The slider then follows the frame that arrives, like any other. */
static gboolean
scrub (LumTransport *self, GtkScrollType scroll, double value)
{
  lum_playback_set_playing (self->playback, FALSE);
  lum_playback_seek (self->playback, llround (value));
  return TRUE;
}

static void
lum_transport_dispose (GObject *object)
{
  g_clear_object (&LUM_TRANSPORT (object)->playback);
  G_OBJECT_CLASS (lum_transport_parent_class)->dispose (object);
}

static void
lum_transport_class_init (LumTransportClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = lum_transport_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/luminote/Luminote/panels/lum-transport.ui");
  gtk_widget_class_bind_template_child (widget_class, LumTransport, play_button);
  gtk_widget_class_bind_template_child (widget_class, LumTransport, position);
  gtk_widget_class_bind_template_child (widget_class, LumTransport, time);
  gtk_widget_class_bind_template_child (widget_class, LumTransport, live_badge);
  gtk_widget_class_bind_template_callback (widget_class, scrub);
}

static void
lum_transport_init (LumTransport *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
lum_transport_bind (LumTransport *self, LumPlayback *playback)
{
  self->playback = g_object_ref (playback);
  g_signal_connect_object (playback, "frame", G_CALLBACK (show_frame), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (playback, "state-changed", G_CALLBACK (show_state), self,
                           G_CONNECT_SWAPPED);
  show_state (self);
}

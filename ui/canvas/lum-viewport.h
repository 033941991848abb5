/* ui/canvas/lum-viewport.h: shows the glowing sign, and lets it be zoomed and panned.
 *
 * The wheel or a pinch zooms about the pointer; the middle button pans. While the simulator catches
 * up, the last picture is moved and scaled. Signal: view-changed. */
#pragma once

#include "lum-preview.h"
#include "model/lum-playback.h"

#define LUM_TYPE_VIEWPORT (lum_viewport_get_type ())
G_DECLARE_FINAL_TYPE (LumViewport, lum_viewport, LUM, VIEWPORT, GtkWidget)

void lum_viewport_bind (LumViewport *self, LumSession *session, LumPlayback *playback);

/* In the widget's own coordinates. */
const LumView *lum_viewport_get_view (LumViewport *self);
LumPoint lum_viewport_to_sign (LumViewport *self, double x, double y);

/* Zooms about the middle. */
void lum_viewport_zoom (LumViewport *self, double factor);

/* Shows the whole sign, and keeps doing so as it or the window changes, until the view is moved. */
void lum_viewport_fit (LumViewport *self);

/* Keeps the view where it is from now on. */
void lum_viewport_hold (LumViewport *self);

/* The picture on show, or NULL before the first. */
GdkTexture *lum_viewport_get_picture (LumViewport *self);

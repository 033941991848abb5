/* ui/canvas/lum-canvas.h: the viewport, with the selection drawn over it and picked on it. */
#pragma once

#include "lum-viewport.h"

#define LUM_TYPE_CANVAS (lum_canvas_get_type ())
G_DECLARE_FINAL_TYPE (LumCanvas, lum_canvas, LUM, CANVAS, GtkWidget)

void lum_canvas_bind (LumCanvas *self, LumSession *session, LumPlayback *playback);
LumViewport *lum_canvas_get_viewport (LumCanvas *self);

/* ui/canvas/lum-preview.h: runs the simulator on a thread of its own. Main thread only. */
#pragma once

#include "lum-player.h"
#include "sim/lum-simulator.h"

#include <gtk/gtk.h>

typedef struct _LumPreview LumPreview;

/* Borrows its arguments. */
typedef void (*LumPictureFunc) (GdkTexture *texture, const LumView *view, const LumFrame *frame,
                                gpointer data);

LumPreview *lum_preview_new (LumPictureFunc show, gpointer data);
void lum_preview_free (LumPreview *preview);

/* Returns at once. A request that has not been started yet is replaced. */
void lum_preview_request (LumPreview *preview, const LumFrame *frame, const LumView *view);

/* ui/two-wire/lum-align-view.h: the alignment picture, with corners and a clock patch to drag. */
#pragma once

#include "lum-alignment.h"

#include <gtk/gtk.h>

#define LUM_TYPE_ALIGN_VIEW (lum_align_view_get_type ())
G_DECLARE_FINAL_TYPE (LumAlignView, lum_align_view, LUM, ALIGN_VIEW, GtkDrawingArea)

/* @margin is the room around the raster, in widget pixels. */
void lum_align_view_bind (LumAlignView *self, LumAlignment *alignment, double margin);

/* From the raster. There must be a projection. */
LumAffine lum_align_view_to_widget (LumAlignView *self);

/* Shows one that fills @monitor, until Escape is pressed or @parent closes. */
GtkWindow *lum_align_view_show_full_screen (GtkWindow *parent, LumAlignment *alignment,
                                            GdkMonitor *monitor);

/* ui/panels/lum-status-bar.h: the pixel count, size, current and price, always in view. */
#pragma once

#include "model/lum-surveyor.h"

#include <adwaita.h>

#define LUM_TYPE_STATUS_BAR (lum_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (LumStatusBar, lum_status_bar, LUM, STATUS_BAR, GtkBox)

void lum_status_bar_bind (LumStatusBar *self, LumSession *session, LumSurveyor *surveyor);

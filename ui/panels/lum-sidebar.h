/* ui/panels/lum-sidebar.h: lists the sign, its shapes, its content and its outputs. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_SIDEBAR (lum_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (LumSidebar, lum_sidebar, LUM, SIDEBAR, AdwBin)

void lum_sidebar_bind (LumSidebar *self, LumSession *session, LumPlayback *playback);

/* ui/color/lum-color-page.h: the CIE diagram, and the settings of the colour engine. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_COLOR_PAGE (lum_color_page_get_type ())
G_DECLARE_FINAL_TYPE (LumColorPage, lum_color_page, LUM, COLOR_PAGE, AdwBin)

void lum_color_page_bind (LumColorPage *self, LumSession *session, LumPlayback *playback);

/* ui/live/lum-outputs-page.h: all live outputs, the serial ports, and the test patterns. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_OUTPUTS_PAGE (lum_outputs_page_get_type ())
G_DECLARE_FINAL_TYPE (LumOutputsPage, lum_outputs_page, LUM, OUTPUTS_PAGE, AdwBin)

void lum_outputs_page_bind (LumOutputsPage *self, LumSession *session, LumPlayback *playback);

/* ui/color/lum-led-editor.h: the kinds of LED in a pixel, one at a time. */
#pragma once

#include "model/lum-session.h"

#include <adwaita.h>

#define LUM_TYPE_LED_EDITOR (lum_led_editor_get_type ())
G_DECLARE_FINAL_TYPE (LumLedEditor, lum_led_editor, LUM, LED_EDITOR, AdwBin)

void lum_led_editor_bind (LumLedEditor *self, LumSession *session);

/* ui/panels/lum-inspector.h: the settings of the selected item. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_INSPECTOR (lum_inspector_get_type ())
G_DECLARE_FINAL_TYPE (LumInspector, lum_inspector, LUM, INSPECTOR, AdwBin)

void lum_inspector_bind (LumInspector *self, LumSession *session, LumPlayback *playback);

/* Turns what has been typed and not yet confirmed into edits. */
void lum_inspector_commit (LumInspector *self);

/* Puts the cursor in the field for @key, if there is one. */
void lum_inspector_focus (LumInspector *self, const char *key);

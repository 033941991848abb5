/* ui/model/lum-autosaver.h: keeps a draft of a session for as long as it has unsaved changes.
 *
 * Disposing of it erases the draft, since a window closes only once its changes are saved or given
 * up. A crash disposes of nothing. */
#pragma once

#include "lum-session.h"

#define LUM_TYPE_AUTOSAVER (lum_autosaver_get_type ())
G_DECLARE_FINAL_TYPE (LumAutosaver, lum_autosaver, LUM, AUTOSAVER, GObject)

LumAutosaver *lum_autosaver_new (LumSession *session);

/* Opens @draft, which it takes, in the session. The draft is erased only once this session has one
 * of its own. */
void lum_autosaver_recover (LumAutosaver *self, LumDraft *draft);

/* Whether the draft is as it should be. */
gboolean lum_autosaver_is_idle (LumAutosaver *self);

/* ui/two-wire/lum-program-dialog.h: leads from the projector through alignment to a verified video.
 */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_PROGRAM_DIALOG (lum_program_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LumProgramDialog, lum_program_dialog, LUM, PROGRAM_DIALOG, AdwWindow)

/* Its changes to the sign are edits of @session. Pixels that are selected are those to program. */
LumProgramDialog *lum_program_dialog_new (GtkWindow *parent, LumSession *session,
                                          LumPlayback *playback);

/* What choosing a file does. */
void lum_program_dialog_start (LumProgramDialog *self, const char *path);

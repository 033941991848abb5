/* ui/live/lum-picture-dialog.h: the shortest job: a picture beside its matrix version, and Send. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_PICTURE_DIALOG (lum_picture_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LumPictureDialog, lum_picture_dialog, LUM, PICTURE_DIALOG, AdwWindow)

/* Puts the picture at @path on the session's sign, with a grid and an output if it has none. */
LumPictureDialog *lum_picture_dialog_new (GtkWindow *parent, LumSession *session,
                                          LumPlayback *playback, const char *path);

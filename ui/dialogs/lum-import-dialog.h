/* ui/dialogs/lum-import-dialog.h: shows a file's shape, size and pixels before it is added. */
#pragma once

#include "model/lum-session.h"

#include <adwaita.h>

#define LUM_TYPE_IMPORT_DIALOG (lum_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LumImportDialog, lum_import_dialog, LUM, IMPORT_DIALOG, AdwWindow)

/* @kind is a shape with a FILE parameter. */
LumImportDialog *lum_import_dialog_new (GtkWindow *parent, LumSession *session, const LumKind *kind,
                                        const char *path);

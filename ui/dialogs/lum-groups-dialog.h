/* ui/dialogs/lum-groups-dialog.h: names the selected pixels as a group; lists all groups. */
#pragma once

#include "model/lum-session.h"

#include <adwaita.h>

#define LUM_TYPE_GROUPS_DIALOG (lum_groups_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LumGroupsDialog, lum_groups_dialog, LUM, GROUPS_DIALOG, AdwWindow)

LumGroupsDialog *lum_groups_dialog_new (GtkWindow *parent, LumSession *session);

/* ui/dialogs/lum-budget-dialog.h: one design at several pixel counts side by side, with prices. */
#pragma once

#include "model/lum-session.h"

#include <adwaita.h>

#define LUM_TYPE_BUDGET_DIALOG (lum_budget_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LumBudgetDialog, lum_budget_dialog, LUM, BUDGET_DIALOG, AdwWindow)

LumBudgetDialog *lum_budget_dialog_new (GtkWindow *parent, LumSession *session);

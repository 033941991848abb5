/* ui/dialogs/lum-budget-card.h: the design at one pixel count: its picture and its price. */
#pragma once

#include "model/lum-session.h"

#include <gtk/gtk.h>

#define LUM_TYPE_BUDGET_CARD (lum_budget_card_get_type ())
G_DECLARE_FINAL_TYPE (LumBudgetCard, lum_budget_card, LUM, BUDGET_CARD, GtkBox)

LumBudgetCard *lum_budget_card_new (LumSession *session, int count);

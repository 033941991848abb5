/* ui/form/lum-form.h: controls for any kind, built from its parameters.
 *
 * The form changes nothing itself. It shows the settings it is given, and reports wishes:
 *   assigned (char *assignment)    "key=value", with a value that is in range
 *   refused (char *message)        for one that is not */
#pragma once

#include "lum-document.h"

#include <adwaita.h>

#define LUM_TYPE_FORM (lum_form_get_type ())
G_DECLARE_FINAL_TYPE (LumForm, lum_form, LUM, FORM, GtkBox)

/* Builds the controls anew. @kind may be NULL. @left_out lists keys, and may be NULL. */
void lum_form_set_kind (LumForm *self, const LumKind *kind, const char *const *left_out);

/* @document supplies the shapes and groups that can be aimed at. */
void lum_form_show (LumForm *self, const LumSettings *settings, const LumDocument *document);

/* Reports what has been typed into a field and not yet confirmed. */
void lum_form_commit (LumForm *self);

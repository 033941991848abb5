/* ui/form/lum-sign-form.h: some of the sign's settings, outside the inspector. */
#pragma once

#include "lum-form.h"
#include "model/lum-session.h"

/* Makes @form show and change the sections of the sign that @kind lists.  */
void lum_form_bind_sign (LumForm *form, const LumKind *kind, LumSession *session);

/* Asks for a file, and runs @command, which is an edit that takes one, on it. */
void lum_choose_file_for (GtkWidget *owner, LumSession *session, const LumKind *command);

/* That edit alone. */
void lum_request_with_file (LumSession *session, const LumKind *command, const char *path);

/* ui/two-wire/lum-verify-page.h: shows what model pixels made of a video, and tries it in other
 * rooms. */
#pragma once

#include "model/lum-session.h"
#include "two-wire/lum-verify.h"

#include <adwaita.h>

#define LUM_TYPE_VERIFY_PAGE (lum_verify_page_get_type ())
G_DECLARE_FINAL_TYPE (LumVerifyPage, lum_verify_page, LUM, VERIFY_PAGE, GtkBox)

void lum_verify_page_bind (LumVerifyPage *self, LumSession *session);

/* Shows the LumVerdicts of an export to @path, one for each pass, of which there may be none. @path
 * is NULL if nothing was kept. */
void lum_verify_page_show_export (LumVerifyPage *self, GPtrArray *verdicts, const char *path);

/* What choosing a video does. */
void lum_verify_page_start (LumVerifyPage *self, const char *path);

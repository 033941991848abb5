/* app/lum-locale.h: the start-up that both programs share. */
#pragma once

/* Takes the user's language, and has messages come in UTF-8. */
void lum_locale_init (void);

/* io/two-wire/lum-flash.h: the memories of a whole sign's model pixels. They are kept in a
 * temporary file, so that a long show takes no more RAM. Stays on one thread at a time. */
#pragma once

#include "two-wire/lum-chip.h"

typedef struct _LumFlash LumFlash;

/* What every byte holds at first: a dim grey, which stands for an earlier show. */
#define LUM_FLASH_OLD_BYTE 0x29

LumFlash *lum_flash_new (const LumProfile *profile, guint32 n_pixels, GError **error);
void lum_flash_free (LumFlash *flash);

LumBoard *lum_flash_get_board (LumFlash *flash);

/* Every pixel's byte at @address, until the next call. */
const guint8 *lum_flash_get_row (LumFlash *flash, int address);

/* Whether the pixel has stored anything. */
gboolean lum_flash_was_written (const LumFlash *flash, guint32 pixel);

/* Fails if the temporary file has. */
gboolean lum_flash_check (const LumFlash *flash, GError **error);

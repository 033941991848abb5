/* render/two-wire/lum-margins.h: how much worse the room could be before a run fails.
 *
 * For the patch of the video around each pixel it keeps the darkest that each place gets while the
 * pixel should read 1, and the brightest while it should read 0. Those bound every frame, so the
 * margins hold for the whole video, and err on the safe side. Memory does not grow with it. */
#pragma once

#include "lum-room.h"

typedef struct _LumMargins LumMargins;

/* Borrows @optics. */
LumMargins *lum_margins_new (const LumOptics *optics, const LumProfile *profile);
void lum_margins_free (LumMargins *margins);

/* Takes in the frame of bit time @position, in which each pixel should read its entry of @bits. */
void lum_margins_add (LumMargins *margins, const LumLuma *frame, gint64 position,
                      const guint8 *bits);

/* From true alignment, in any direction, in the room's light; mm. */
double lum_margins_find_shift (const LumMargins *margins, const float *levels);

/* With the room's misalignment; lux. */
double lum_margins_find_ambient (const LumMargins *margins, const float *levels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumMargins, lum_margins_free)

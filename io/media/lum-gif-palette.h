/* io/media/lum-palette.h: the 256 colours of a GIF. Pictures are words of 0xffRRGGBB. */
#pragma once

#include <glib.h>

typedef struct _LumPalette LumPalette;

LumPalette *lum_palette_new (void);
void lum_palette_free (LumPalette *palette);

/* Show it a few pictures, then choose, then map any number. */
void lum_palette_study (LumPalette *palette, const guint32 *picture, gsize n_pixels);

/* Returns: (transfer none): the 256 colours. */
const guint32 *lum_palette_choose (LumPalette *palette);

/* Writes an index for each pixel, dithered by position so that still areas stay still. */
void lum_palette_map (LumPalette *palette, const guint32 *picture, int width, int height,
                      guint8 *indices, gsize stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumPalette, lum_palette_free)

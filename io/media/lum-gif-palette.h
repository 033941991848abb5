/* io/media/lum-gif-palette.h: the 256 colours of a GIF. Pictures are words of 0xffRRGGBB. */
#pragma once

#include <glib.h>

typedef struct _LumGifPalette LumGifPalette;

LumGifPalette *lum_gif_palette_new (void);
void lum_gif_palette_free (LumGifPalette *palette);

/* Show it a few pictures, then choose, then map any number. */
void lum_gif_palette_study (LumGifPalette *palette, const guint32 *picture, gsize n_pixels);

/* Returns: (transfer none): the 256 colours. */
const guint32 *lum_gif_palette_choose (LumGifPalette *palette);

/* Writes an index for each pixel, dithered by position so that still areas stay still. */
void lum_gif_palette_map (LumGifPalette *palette, const guint32 *picture, int width, int height,
                          guint8 *indices, gsize stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumGifPalette, lum_gif_palette_free)

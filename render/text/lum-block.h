/* render/text/lum-block.h: a message set in lines, in either sort of font. Lengths are in cells of
 * the picture that it will be drawn on. Stays on one thread. */
#pragma once

#include "lum-bitmap-font.h"

#include <pango/pangocairo.h>

typedef struct
{
  const char *text;
  int width, height;                /* of the room */
  double size;                      /* the share of the room that the text may take */
  gboolean fits_width, fits_height; /* whichever way it does not scroll */
  gboolean crisp;                   /* cells are whole LEDs */
  PangoAlignment align;
} LumBlockStyle;

typedef struct _LumBlock LumBlock;

struct _LumBlock
{
  int width, height;
  /* With its top left corner at the origin. */
  void (*draw) (const LumBlock *block, cairo_t *cr);
  void (*free) (LumBlock *block);
};

/* As large as fits, or else wrapped, or else set tight. Borrows @font. */
LumBlock *lum_block_new_bitmap (const LumBlockStyle *style, const LumBitmapFont *font);

/* @font is a Pango description. */
LumBlock *lum_block_new_pango (const LumBlockStyle *style, const char *font);

static inline void
lum_block_free (LumBlock *block)
{
  block->free (block);
}

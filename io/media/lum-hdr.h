/* io/media/lum-hdr.h: turns PQ and HLG video into the light of an ordinary picture.
 *
 * 203 cd/m² is full light, as BT.2408 has it. Up to half of that nothing changes; brighter light is
 * pressed into the rest, keeping its hue, so that 1000 cd/m² just reaches full. */
#pragma once

#include "lum-av.h"

#include <glib.h>

typedef struct _LumHdr LumHdr;

gboolean lum_frame_is_hdr (const AVFrame *frame);

/* For frames like @frame, with coded values from 0 to @full. */
LumHdr *lum_hdr_new (const AVFrame *frame, int full);
void lum_hdr_free (LumHdr *hdr);

gboolean lum_hdr_suits (const LumHdr *hdr, const AVFrame *frame);

/* Turns @width coded values each of red, green and blue into light, 0 to LUM_PICTURE_FULL. */
void lum_hdr_map (const LumHdr *hdr, guint16 *channels, int width);

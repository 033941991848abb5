/* io/media/lum-yuv.h: planar YUV, from its samples to coded red, green and blue, and to light. */
#pragma once

#include "lum-av.h"

#include <glib.h>

/* Takes a frame's samples to coded values from 0 to 1. */
typedef struct
{
  float luma_zero, luma_gain, chroma_zero, red_v, green_u, green_v, blue_u;
} LumYuvMatrix;

gboolean lum_yuv_is_full_range (const AVFrame *frame);
LumYuvMatrix lum_yuv_get_matrix (const AVFrame *frame);

/* Whether it has three planes of native words or bytes; and whether they are 8-bit 4:2:0. */
gboolean lum_yuv_is_planar (const AVFrame *frame);
gboolean lum_yuv_is_usual (const AVFrame *frame);

static inline const guint8 *
lum_yuv_get_row (const AVFrame *frame, int plane, int y)
{
  return frame->data[plane] + (gssize) y * frame->linesize[plane];
}

#define LUM_YUV_RUN 512

/* For any planar frame. Writes @n reds, greens and blues of row @y from @x on, coded from 0 to
 * @full. @x is a multiple of LUM_YUV_RUN, and @n at most that. */
void lum_yuv_read (const AVFrame *frame, const LumYuvMatrix *matrix, int x, int y, int n, int full,
                   guint16 *channels);

/* lum-yuv-light.c: for a usual frame, a LumPicture's add_rows() by the sRGB curve: within 0.2 of an
 * 8-bit step. */
void lum_yuv_add_rows (const AVFrame *frame, const LumYuvMatrix *matrix, int first, int end,
                       guint32 *sums);

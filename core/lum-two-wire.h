/* core/lum-two-wire.h: the bit stream that programs 2-wire pixels.
 *
 *   8 calibration bits · 16 bits of N · N × 3 data bytes · the XOR of the data bytes
 *
 * The encoder takes one frame at a time and hands on one bit time at a time, so its memory does
 * not grow with the show. */
#pragma once

#include "lum-sign.h"

/* A pixel advances on an edge that comes more than 19 ms after the last. */
#define LUM_TWO_WIRE_MAX_FPS 52

/* Gets one bit time: a 0 or 1 for each pixel. */
typedef gboolean (*LumBitsFunc) (const guint8 *bits, gpointer data, GError **error);

typedef struct _LumTwoWireEncoder LumTwoWireEncoder;

/* Fails, with the remedy, if pixels of @profile cannot hold or play such a show. */
gboolean lum_two_wire_check (const LumTwoWireProfile *profile, gint64 n_frames, LumRate fps,
                             GError **error);

gint64 lum_two_wire_count_bits (const LumTwoWireProfile *profile, gint64 n_frames);

LumTwoWireEncoder *lum_two_wire_encoder_new (const LumTwoWireProfile *profile, guint32 n_pixels,
                                             LumBitsFunc emit, gpointer data);
void lum_two_wire_encoder_free (LumTwoWireEncoder *encoder);

/* Call these in order: begin, then frame @n_frames times with 3 bytes a pixel, then end. */
gboolean lum_two_wire_begin (LumTwoWireEncoder *encoder, guint16 n_frames, GError **error);
gboolean lum_two_wire_frame (LumTwoWireEncoder *encoder, const guint8 *drive, GError **error);
gboolean lum_two_wire_end (LumTwoWireEncoder *encoder, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumTwoWireEncoder, lum_two_wire_encoder_free)

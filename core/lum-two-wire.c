#include "lum-two-wire.h"

#include <math.h>
#include <string.h>

struct _LumTwoWireEncoder
{
  LumTwoWireProfile profile;
  guint32 n_pixels;
  guint8 *bits, *checksums;
  LumBitsFunc emit;
  gpointer data;
};

gboolean
lum_two_wire_check (const LumTwoWireProfile *profile, gint64 n_frames, LumRate fps, GError **error)
{
  int room = MIN (profile->memory_kib * 1024 / 3, G_MAXUINT16);

  if (lum_rate_to_double (fps) > LUM_TWO_WIRE_MAX_FPS)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("2-wire pixels play at most %d frames a second, and this show has %s. "
                        "Lower the sign’s frame rate."),
                     LUM_TWO_WIRE_MAX_FPS, LUM_NUMBER (lum_rate_to_double (fps), 2));
  if (n_frames > room)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("The show has %s frames, and a pixel holds %d. Shorten it to %s s, or "
                        "lower the frame rate."),
                     LUM_NUMBER (n_frames, 0), room,
                     LUM_NUMBER (floor (room / lum_rate_to_double (fps)), 0));
  return TRUE;
}

gint64
lum_two_wire_count_bits (const LumTwoWireProfile *profile, gint64 n_frames)
{
  return 8 + (profile->count_by_pulse ? 0 : 16) + 24 * n_frames + 8;
}

LumTwoWireEncoder *
lum_two_wire_encoder_new (const LumTwoWireProfile *profile, guint32 n_pixels, LumBitsFunc emit,
                          gpointer data)
{
  LumTwoWireEncoder *encoder = g_new (LumTwoWireEncoder, 1);
  *encoder = (LumTwoWireEncoder){ *profile, n_pixels, g_malloc (n_pixels), g_malloc0 (n_pixels),
                                  emit,     data };
  return encoder;
}

void
lum_two_wire_encoder_free (LumTwoWireEncoder *encoder)
{
  g_free (encoder->bits);
  g_free (encoder->checksums);
  g_free (encoder);
}

static gboolean
emit_to_all (LumTwoWireEncoder *encoder, int bit, GError **error)
{
  memset (encoder->bits, bit, encoder->n_pixels);
  return encoder->emit (encoder->bits, encoder->data, error);
}

/* Sends each pixel its own byte; they lie @stride apart. */
static gboolean
emit_bytes (LumTwoWireEncoder *encoder, const guint8 *bytes, gsize stride, GError **error)
{
  for (int step = 0; step < 8; step++)
    {
      int shift = encoder->profile.lsb_first ? step : 7 - step;

      for (guint32 i = 0; i < encoder->n_pixels; i++)
        encoder->bits[i] = bytes[i * stride] >> shift & 1;
      if (!encoder->emit (encoder->bits, encoder->data, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
lum_two_wire_begin (LumTwoWireEncoder *encoder, guint16 n_frames, GError **error)
{
  for (int step = 0; step < 8; step++)
    if (!emit_to_all (encoder, step % 2 == (encoder->profile.dark_first ? 1 : 0), error))
      return FALSE;
  for (int step = 0; step < 16 && !encoder->profile.count_by_pulse; step++)
    if (!emit_to_all (encoder, n_frames >> (encoder->profile.lsb_first ? step : 15 - step) & 1,
                      error))
      return FALSE;
  return TRUE;
}

gboolean
lum_two_wire_frame (LumTwoWireEncoder *encoder, const guint8 *drive, GError **error)
{
  for (gsize i = 0; i < encoder->n_pixels; i++)
    encoder->checksums[i] ^= drive[3 * i] ^ drive[3 * i + 1] ^ drive[3 * i + 2];
  return emit_bytes (encoder, drive, 3, error) && emit_bytes (encoder, drive + 1, 3, error)
         && emit_bytes (encoder, drive + 2, 3, error);
}

gboolean
lum_two_wire_end (LumTwoWireEncoder *encoder, GError **error)
{
  return emit_bytes (encoder, encoder->checksums, 1, error);
}

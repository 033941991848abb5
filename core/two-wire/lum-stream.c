#include "lum-stream.h"

#include <string.h>

static guint32
rescale (guint32 value, guint32 from, guint32 to)
{
  return (value * to + from / 2) / from;
}

guint32
lum_coding_encode (LumCoding coding, LumColorTable *table, LumSrgb color)
{
  if (coding.kind == LUM_CODING_RGB565)
    return rescale (color >> 16, 255, 31) << 11 | rescale (color >> 8 & 255, 255, 63) << 5
           | rescale (color & 255, 255, 31);
  return coding.kind == LUM_CODING_TABLE ? (guint32) lum_color_table_find (table, color) : color;
}

LumSrgb
lum_coding_decode (LumCoding coding, const LumColorTable *table, guint32 code)
{
  if (coding.kind == LUM_CODING_RGB565)
    return rescale (code >> 11, 31, 255) << 16 | rescale (code >> 5 & 63, 63, 255) << 8
           | rescale (code & 31, 31, 255);
  return coding.kind == LUM_CODING_TABLE ? lum_color_table_get (table, (int) code) : code;
}

void
lum_coding_round (LumCoding coding, LumColorTable *table, guint8 *drive, gsize n)
{
  for (gsize i = 0; i < n && coding.kind != LUM_CODING_RGB24; i++)
    lum_srgb_to_bytes (
        lum_coding_decode (coding, table,
                           lum_coding_encode (coding, table, lum_srgb_of_bytes (drive + 3 * i))),
        drive + 3 * i);
}

LumStream *
lum_stream_new (const LumProfile *profile, LumColorTable *table, guint32 n_pixels, int n_frames,
                LumDriveFunc get, gpointer source)
{
  LumStream stream = {
    .n_bits = lum_profile_count_bits (profile, n_frames),
    .position = -1,
    .bits = g_malloc0 (n_pixels),
    .bytes = g_malloc0 (n_pixels),
    .profile = *profile,
    .table = table,
    .n_pixels = n_pixels,
    .n_frames = n_frames,
    .get = get,
    .source = source,
    .drive = g_malloc (3 * (gsize) n_pixels),
    .checksums = g_malloc0 (n_pixels),
    .pending = g_new0 (guint32, n_pixels),
  };
  return g_memdup2 (&stream, sizeof stream);
}

void
lum_stream_free (LumStream *stream)
{
  g_free (stream->bits);
  g_free (stream->bytes);
  g_free (stream->drive);
  g_free (stream->checksums);
  g_free (stream->pending);
  g_free (stream);
}

int
lum_stream_address (const LumStream *stream)
{
  gint64 into = stream->position - lum_profile_header_bits (&stream->profile);
  return into >= 0 && stream->position < stream->n_bits - 8 ? (int) (into / 8) : -1;
}

/* Past the last frame, zeros fill the byte. */
static gboolean
pack_byte (LumStream *stream, GError **error)
{
  LumCoding coding = stream->profile.coding;
  int size = lum_coding_frame_bits (coding);

  for (; stream->n_pending < 8; stream->n_pending += size, stream->next_frame++)
    {
      gboolean is_padding = stream->next_frame >= stream->n_frames;

      if (!is_padding && !stream->get (stream->source, stream->next_frame, stream->drive, error))
        return FALSE;
      for (gsize i = 0; i < stream->n_pixels; i++)
        stream->pending[i] =
            stream->pending[i] << size
            | (is_padding ? 0
                          : lum_coding_encode (coding, stream->table,
                                               lum_srgb_of_bytes (stream->drive + 3 * i)));
    }
  stream->n_pending -= 8;
  for (gsize i = 0; i < stream->n_pixels; i++)
    stream->bytes[i] = stream->pending[i] >> stream->n_pending & 255;
  return TRUE;
}

static gboolean
load_byte (LumStream *stream, GError **error)
{
  const LumProfile *profile = &stream->profile;
  int address = lum_stream_address (stream);

  if (stream->position == 0)
    memset (stream->bytes, profile->dark_first != profile->lsb_first ? 0x55 : 0xaa,
            stream->n_pixels);
  else if (stream->position < lum_profile_header_bits (profile))
    memset (stream->bytes,
            stream->n_frames >> ((stream->position == 8) != profile->lsb_first ? 8 : 0) & 255,
            stream->n_pixels);
  else if (address < 0)
    memcpy (stream->bytes, stream->checksums, stream->n_pixels);
  else if (address < lum_coding_table_bytes (profile->coding))
    memset (
        stream->bytes,
        (int) (lum_color_table_get (stream->table, address / 3) >> (16 - 8 * (address % 3)) & 255),
        stream->n_pixels);
  else if (!pack_byte (stream, error))
    return FALSE;

  for (gsize i = 0; i < stream->n_pixels && address >= 0; i++)
    stream->checksums[i] ^= stream->bytes[i];
  return TRUE;
}

gboolean
lum_stream_next (LumStream *stream, GError **error)
{
  int step = (int) (++stream->position % 8), shift = stream->profile.lsb_first ? step : 7 - step;

  if (step == 0 && !load_byte (stream, error))
    return FALSE;
  for (gsize i = 0; i < stream->n_pixels; i++)
    stream->bits[i] = stream->bytes[i] >> shift & 1;
  return TRUE;
}

/* "Ada", the pixel count less one in 16 bits, those two bytes XOR 0x55, then the pixels. Pixels
 * that are not three bytes go as they are, padded to a multiple of three. */
#include "lum-output.h"

#define MAX_PIXELS 65536

static gboolean
adalight_frame (const guint8 *drive, gsize size, GByteArray *packet, GError **error)
{
  gsize last = (size + 2) / 3 - 1;
  guint8 high = last >> 8 & 255, low = last & 255;
  const guint8 header[] = { 'A', 'd', 'a', high, low, high ^ low ^ 0x55 };

  if (last >= MAX_PIXELS)
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("Adalight carries at most %d pixels, and the sign has %u. Use fewer "
                        "pixels, or another protocol."),
                     MAX_PIXELS, (guint) last + 1);
  g_byte_array_append (packet, header, sizeof header);
  g_byte_array_append (packet, drive, size);
  g_byte_array_append (packet, (const guint8[2]){ 0 }, 3 * (last + 1) - size);
  return TRUE;
}

const LumOutputKind lum_output_adalight = {
  .kind = { .role = LUM_ROLE_OUTPUT,
            .id = "adalight",
            .label = N_ ("Adalight"),
            .help = N_ ("Serial frames with a header, for WLED and most Arduino sketches"),
            .icon = "network-wired-symbolic",
            .sections = { &lum_section_serial } },
  .frame = adalight_frame,
};

/* A byte of 1 starts a frame, so every 1 among the pixels is sent as 2. */
#include "lum-output.h"

static gboolean
glediator_frame (const guint8 *drive, gsize size, GByteArray *packet, GError **error)
{
  gsize start = packet->len;

  g_byte_array_set_size (packet, start + 1 + size);
  packet->data[start] = 1;
  for (gsize i = 0; i < size; i++)
    packet->data[start + 1 + i] = drive[i] == 1 ? 2 : drive[i];
  return TRUE;
}

const LumOutputKind lum_output_glediator = {
  .kind = { .role = LUM_ROLE_OUTPUT,
            .id = "glediator",
            .label = N_ ("Glediator"),
            .help = N_ ("Serial frames with a start byte; the firmware must know the pixel count"),
            .icon = "network-wired-symbolic",
            .sections = { &lum_section_serial } },
  .frame = glediator_frame,
};

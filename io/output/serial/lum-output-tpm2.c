#include "output/lum-output.h"

static void
tpm2_frame (LumWire *wire, const guint8 *data, gsize size)
{
  LUM_WIRE_PUT (wire, 0xc9, 0xda, LUM_HIGH_LOW (size));
  lum_wire_put (wire, data, size);
  LUM_WIRE_PUT (wire, 0x36);
}

const LumOutputKind lum_output_tpm2 = {
  .kind = { .role = LUM_ROLE_OUTPUT,
            .id = "tpm2",
            .label = N_ ("TPM2"),
            .help = N_ ("Serial frames with a length; for WLED, Adalight is safer"),
            .icon = "network-wired-symbolic",
            .sections = { &lum_section_serial, &lum_section_mapping } },
  .most = 65535,
  .frame = tpm2_frame,
};

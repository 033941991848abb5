/* io/output/lum-output.h: a kind of live output: how drive values are framed for a controller. */
#pragma once

#include "lum-settings.h"

typedef struct
{
  LumKind kind; /* its sections include lum_section_serial */

  /* Appends one whole frame for @size bytes of @drive to @packet. */
  gboolean (*frame) (const guint8 *drive, gsize size, GByteArray *packet, GError **error);
} LumOutputKind;

typedef struct
{
  const char *port;
  int baud;
  LumMicros wait;
} LumSerialSettings;

/* Fills a LumSerialSettings. */
extern const LumSection lum_section_serial;

extern const LumOutputKind lum_output_adalight, lum_output_glediator;

/* Reads a URL such as "adalight:/dev/ttyUSB0?baud=1000000". Returns: (transfer full): its settings
 * as assignments, with the kind in @kind; or NULL with LUM_ERROR_USAGE. */
GStrv lum_output_parse_url (LumCatalog *catalog, const char *url, const LumKind **kind,
                            GError **error);

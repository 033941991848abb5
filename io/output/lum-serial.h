/* io/output/lum-serial.h: serial ports, 8N1 without flow control. A port stays on one thread.
 *
 * Hardware goes through libserialport. It refuses pseudo-terminals, which are written directly. */
#pragma once

#include "lum-error.h"

typedef struct _LumSerial LumSerial;

typedef struct
{
  char *path, *description;
  gboolean is_usb;
} LumPortInfo;

/* Returns: (transfer full): a LumPortInfo for each port, USB ones first. Opens none of them. */
GArray *lum_serial_list (void);

LumSerial *lum_serial_open (const char *path, int baud, GError **error);
void lum_serial_close (LumSerial *serial);

gboolean lum_serial_is_hardware (const LumSerial *serial);

/* Returns when all of @data has left the computer, so that no delay can build up. Fails if the
 * device is gone or has taken nothing for some seconds. What the device sends is dropped. */
gboolean lum_serial_send (LumSerial *serial, const guint8 *data, gsize size, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumSerial, lum_serial_close)

/* ui/live/lum-port-list.h: the serial ports by their names, kept fresh while on screen. A click
 * gives a port to the selected serial output, or to the only one, or else to a new one. */
#pragma once

#include "model/lum-session.h"

#include <adwaita.h>

#define LUM_TYPE_PORT_LIST (lum_port_list_get_type ())
G_DECLARE_FINAL_TYPE (LumPortList, lum_port_list, LUM, PORT_LIST, AdwBin)

void lum_port_list_bind (LumPortList *self, LumSession *session);

/* io/output/lum-link.h: one live output, sending on a thread of its own. Any thread may call.
 *
 * A link that keeps up sends every frame. A slower one drops whole frames and sends the newest, so
 * it never builds a delay and never cuts a frame. A still picture is sent again every second, as
 * receivers go dark when they hear nothing. */
#pragma once

#include "lum-output.h"

typedef struct _LumLink LumLink;

typedef enum
{
  LUM_LINK_OPENING,
  LUM_LINK_READY,
  LUM_LINK_FAILED
} LumLinkState;

typedef struct
{
  LumLinkState state;
  gint64 sent, dropped; /* frames; repeats of a still picture do not count */
  double fps;           /* achieved over the last two seconds */
  double possible_fps;  /* what the baud rate allows; 0 before the first frame */
} LumLinkStatus;

/* Starts opening the port, and returns at once. Copies @settings. */
LumLink *lum_link_new (const LumOutputKind *kind, const LumSettings *settings);

/* Sends what is waiting, then black if @end_dark, and closes the port. May take as long as those
 * frames do. Frees @link. Returns FALSE if the link has failed; @status may be NULL. */
gboolean lum_link_close (LumLink *link, gboolean end_dark, LumLinkStatus *status, GError **error);

/* Hands over drive values and returns at once. The next are due in @period. */
void lum_link_submit (LumLink *link, GBytes *drive, LumMicros period);

/* Sends black, and keeps it until the next frame is submitted. */
void lum_link_clear (LumLink *link);

/* Whether no submitted frame is waiting for its turn. */
gboolean lum_link_is_idle (LumLink *link);

/* In the state LUM_LINK_FAILED, also sets @error to the cause. */
LumLinkStatus lum_link_get_status (LumLink *link, GError **error);

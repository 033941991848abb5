/* ui/model/lum-rehearsal.h: has a player follow a document's schedule, now or at another time. */
#pragma once

#include "lum-player.h"

typedef struct _LumRehearsal LumRehearsal;

/* @clock_offset is added to the time of day. Borrows @player. */
LumRehearsal *lum_rehearsal_new (LumPlayer *player, LumMicros clock_offset);
void lum_rehearsal_free (LumRehearsal *rehearsal);

/* Gives the player what applies, if that or @document has changed. Call it each second. */
gboolean lum_rehearsal_follow (LumRehearsal *rehearsal, const LumDocument *document,
                               GError **error);

/* Returns: (transfer full): what the schedule says for @time, such as "Mon 09:00: dark". */
char *lum_rehearsal_describe_at (const LumDocument *document, GDateTime *time);
char *lum_rehearsal_describe (const LumRehearsal *rehearsal);

/* core/show/lum-tracks.h: keeps a document's clips in the order in which they lie: by track, and
 * within a track by start. For edits in progress; @items holds LumItems. */
#pragma once

#include "lum-timing.h"

/* Gives each clip that has no track one, and sorts the clips. */
void lum_tracks_settle (GPtrArray *items);

/* Numbers the tracks anew, so that the clip at @moved stays where it was just put in the list. */
void lum_tracks_follow_order (GPtrArray *items, guint moved);

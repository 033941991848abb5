/* io/media/lum-clip-video.h: video as content. It is here, not in render/, as it opens files. */
#pragma once

#include "lum-clip.h"

extern const LumClipKind lum_clip_video;

/* io/sequence/lum-clip-sequence.h: the clip that plays an FSEQ file. */
#pragma once

#include "lum-clip.h"

extern const LumClipKind lum_clip_sequence;

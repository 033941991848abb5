/* core/lum-sign.h: the settings of the sign as a whole. */
#pragma once

#include "color/lum-device.h"

typedef struct
{
  LumRate fps;
  LumMicros duration; /* 0: until the last clip ends */
} LumShowSettings;

/* Fills a LumShowSettings. */
extern const LumSection lum_section_show;
extern const LumKind lum_kind_sign;

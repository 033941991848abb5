/* core/color/lum-expansion.h: raises chroma at constant hue and lightness, towards what the LEDs
 * can show, and leaves protected colours alone. */
#pragma once

#include "lum-gamut.h"

#define LUM_MAX_PROTECTED 16

typedef struct
{
  double amount; /* 0 changes nothing, and 1 doubles the chroma where there is room */
  gboolean spares_skin;
  int n_protected;
  LumLab protected[LUM_MAX_PROTECTED];
} LumExpansion;

/* Adds the colours that @text lists. */
gboolean lum_expansion_protect (LumExpansion *expansion, const char *text, GError **error);

/* @color is what @content would be shown as without expansion. */
LumXyz lum_expand (const LumExpansion *expansion, const LumGamut *gamut, LumLight content,
                   LumXyz color);

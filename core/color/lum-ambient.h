/* core/color/lum-ambient.h: estimates the ambient light that a sign's face reflects, from the
 * chromaticities of areas that show known colours. */
#pragma once

#include "lum-cie.h"

typedef struct
{
  LumXyz shown;      /* by the LEDs */
  LumPoint measured; /* with the ambient light */
} LumReading;

typedef struct
{
  LumXyz ambient;  /* in the unit of the colours shown */
  double residual; /* the root mean square of the readings' CIE76 errors */
  guint n_readings;
} LumEstimate;

/* Fails, with the remedy, if the readings leave the light open. */
gboolean lum_ambient_estimate (const LumReading *readings, guint n, LumEstimate *estimate,
                               GError **error);

/* Returns: (transfer full): a sentence for people. */
char *lum_estimate_describe (const LumEstimate *estimate);

/* core/lum-sign.h: the settings of the sign as a whole, and the pixels that it is built from. */
#pragma once

#include "lum-kind.h"

/* How drive values relate to light. */
typedef enum
{
  LUM_TRANSFER_AUTO,   /* the device's */
  LUM_TRANSFER_LINEAR, /* a value is a duty cycle */
  LUM_TRANSFER_SRGB,   /* the receiver applies the curve, so it must not be applied here too */
} LumTransfer;

typedef struct
{
  LumChoice choice;
  LumTransfer curve;
  double pixel_ma;     /* one pixel at full white */
  double diameter;     /* of the lit part, mm */
  gboolean is_optical; /* programmed with light; has no data wiring */
} LumDevice;

typedef struct
{
  LumRate fps;
  LumMicros duration; /* 0: until the last clip ends */
} LumShowSettings;

typedef struct
{
  int device, curve, order; /* read them with the functions below */
  double brightness;        /* percent of full light */
} LumDriveSettings;

extern const LumSection lum_section_show;  /* fills a LumShowSettings */
extern const LumSection lum_section_drive; /* fills a LumDriveSettings */
extern const LumKind lum_kind_sign;

const LumDevice *lum_drive_get_device (const LumDriveSettings *drive);

/* Never LUM_TRANSFER_AUTO. */
LumTransfer lum_drive_get_curve (const LumDriveSettings *drive);

/* The channels in the order sent, such as "grb". */
const char *lum_drive_get_order (const LumDriveSettings *drive);

/* The current that @n_pixels draw at full white and the sign's brightness. */
double lum_drive_max_amps (const LumDriveSettings *drive, guint32 n_pixels);

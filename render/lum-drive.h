/* render/lum-drive.h: the drive stage, from wanted light to the bytes that a pixel gets, and back.
 * Any thread; nothing is allocated. */
#pragma once

#include "lum-sign.h"

#define LUM_DRIVE_CHANNELS 3

/* Applies brightness, curve and channel order, and rounds: the pipeline's only rounding. */
void lum_drive_encode (const LumDriveSettings *settings, const LumLight *light, gsize n_pixels,
                       guint8 *drive);

/* The light that pixels give for @drive. */
void lum_drive_decode (const LumDriveSettings *settings, const guint8 *drive, gsize n_pixels,
                       LumLight *light);

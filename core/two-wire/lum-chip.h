/* core/two-wire/lum-chip.h: a model of one 2-wire pixel. All that it is told is that time passes
 * under some light, and that the supply's polarity flips. */
#pragma once

#include "lum-profile.h"

typedef enum
{
  LUM_CHIP_WAITING, /* for the first edge after power-up */
  LUM_CHIP_SELF_TEST,
  LUM_CHIP_COMMAND,
  LUM_CHIP_COUNT, /* takes N from the driver's pulses */
  LUM_CHIP_ARMED, /* waits for the first bit's edge */
  LUM_CHIP_PROGRAM,
  LUM_CHIP_STATUS,
  LUM_CHIP_SEND_FRAMES,
  LUM_CHIP_RUN,
} LumChipMode;

typedef enum
{
  LUM_STATUS_NONE,   /* programming has not ended */
  LUM_STATUS_RED,    /* calibration in the wrong phase */
  LUM_STATUS_YELLOW, /* too little light or contrast */
  LUM_STATUS_PURPLE, /* N is 0, or too large */
  LUM_STATUS_BLUE,   /* a bad checksum */
  LUM_STATUS_GREEN,
  LUM_N_STATUSES,
} LumStatus;

/* By LumStatus. */
extern const LumSrgb lum_status_colors[LUM_N_STATUSES];

/* In seconds. While it sends N, a pixel draws current for the middle half of each clock period. */
#define LUM_COUNT_PERIOD 0.01
#define LUM_SELF_TEST_FLASH 0.25

/* What all the pixels of a sign share. Their memories are kept by whoever runs them. */
typedef struct _LumBoard LumBoard;

struct _LumBoard
{
  LumProfile profile;
  void (*write) (LumBoard *board, guint32 pixel, int address, guint8 byte);
  guint8 (*read) (LumBoard *board, guint32 pixel, int address);
};

typedef struct
{
  /* These last without power. */
  guint32 id;
  int n_frames;

  LumChipMode mode;
  LumStatus status;
  int frame;

  /* Private. */
  gboolean is_reversed, ignores_edge, is_measuring;
  double since; /* the last edge; in a self-test, its start */
  double window, exposure, blinks;
  float calibration[2], threshold;
  int n_bits, incoming_frames;
  guint32 number;
  guint8 checksum;
} LumChip;

void lum_chip_power_up (LumChip *chip);
void lum_chip_wait (LumChip *chip, LumBoard *board, double seconds, double lux);
void lum_chip_edge (LumChip *chip, LumBoard *board);

/* The three values that its LEDs have now. */
LumSrgb lum_chip_color (const LumChip *chip, LumBoard *board);

/* What the sensor reads for a mean of @lux: 0 if its counter runs out, and in coarse steps if
 * bright. */
float lum_sensor_read (double lux);

/* Judges the mean readings of the calibration bits that should be @light and @dark. Returns
 * LUM_STATUS_NONE if they will do. */
LumStatus lum_sensor_calibrate (const LumProfile *profile, float light, float dark);

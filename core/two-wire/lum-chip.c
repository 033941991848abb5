#include "lum-chip.h"
#include "lum-stream.h"

#define POWER_UP_PATIENCE 1.0
/* The counter runs out under less light than this (assumed). */
#define TIME_OUT_LUX 5.0
/* In a self-test: blinks a second for each lux (assumed). */
#define BLINK_RATE 0.01
#define ROUNDING 1e-9

const LumSrgb lum_status_colors[LUM_N_STATUSES] = { 0x000000, 0xff0000, 0xffff00,
                                                    0xa000ff, 0x0000ff, 0x00ff00 };

float
lum_sensor_read (double lux)
{
  const double charge = TIME_OUT_LUX * G_MAXUINT16;
  return lux < TIME_OUT_LUX ? 0 : (float) (charge / MAX ((int) (charge / lux + 0.5), 1));
}

LumStatus
lum_sensor_calibrate (const LumProfile *profile, float light, float dark)
{
  float brighter = MAX (light, dark);

  if (brighter < profile->least_lux
      || fabsf (light - dark) < brighter * profile->least_contrast / 100)
    return LUM_STATUS_YELLOW;
  return dark > light ? LUM_STATUS_RED : LUM_STATUS_NONE;
}

void
lum_chip_power_up (LumChip *chip)
{
  *chip = (LumChip){ chip->id, chip->n_frames };
}

static void
enter (LumChip *chip, LumChipMode mode)
{
  chip->mode = mode;
  chip->n_bits = 0;
  chip->number = 0;
}

static void
finish (LumChip *chip, LumStatus status)
{
  chip->mode = LUM_CHIP_STATUS;
  chip->status = status;
}

/* Adds @bit, which is number @place as they come, to a number of @size bits. */
static void
shift_in (LumChip *chip, const LumProfile *profile, gboolean bit, int place, int size)
{
  chip->number = (place > 0 ? chip->number : 0)
                 | (guint32) bit << (profile->lsb_first ? place : size - 1 - place);
}

static void
calibrate (LumChip *chip, const LumProfile *profile, int index, float reading)
{
  chip->calibration[index % 2 != profile->dark_first] += reading / 4;
  if (index < 7)
    return;

  LumStatus fault = lum_sensor_calibrate (profile, chip->calibration[0], chip->calibration[1]);
  chip->threshold = (chip->calibration[0] + chip->calibration[1]) / 2;
  if (fault != LUM_STATUS_NONE)
    finish (chip, fault);
}

/* Up to here, nothing that the pixel holds has been touched. */
static void
accept_count (LumChip *chip, const LumProfile *profile)
{
  if (!profile->count_by_pulse)
    chip->incoming_frames = (int) chip->number;
  if (chip->incoming_frames == 0 || chip->incoming_frames > lum_profile_capacity (profile))
    finish (chip, LUM_STATUS_PURPLE);
  else
    chip->n_frames = chip->incoming_frames;
}

static void
take_byte (LumChip *chip, LumBoard *board, int address)
{
  if (address == lum_coding_data_bytes (board->profile.coding, chip->n_frames))
    finish (chip, chip->number == chip->checksum ? LUM_STATUS_GREEN : LUM_STATUS_BLUE);
  else
    board->write (board, chip->id, address, (guint8) chip->number);
  chip->checksum ^= chip->number;
}

static void
end_measuring (LumChip *chip, LumBoard *board, double seconds)
{
  const LumProfile *profile = &board->profile;
  float reading = lum_sensor_read (seconds > 0 ? chip->exposure / seconds : 0);
  int index = chip->n_bits++, header = lum_profile_header_bits (profile);

  chip->is_measuring = FALSE;
  if (index < 8)
    calibrate (chip, profile, index, reading);
  else if (index < header)
    shift_in (chip, profile, reading > chip->threshold, index - 8, 16);
  else
    shift_in (chip, profile, reading > chip->threshold, index % 8, 8);

  if (chip->mode == LUM_CHIP_PROGRAM && index == header - 1)
    accept_count (chip, profile);
  else if (index >= header && index % 8 == 7)
    take_byte (chip, board, (index - header) / 8);
}

/* No edge follows the last bit, so after calibration a bit lasts no longer than the shortest did.
 */
static void
measure (LumChip *chip, LumBoard *board, double seconds, double lux)
{
  gboolean is_over = chip->n_bits >= 8 && chip->since + seconds >= chip->window - ROUNDING;

  chip->exposure += lux * (is_over ? chip->window - chip->since : seconds);
  if (is_over)
    end_measuring (chip, board, chip->window);
}

void
lum_chip_wait (LumChip *chip, LumBoard *board, double seconds, double lux)
{
  if (chip->is_measuring)
    measure (chip, board, seconds, lux);
  chip->since += seconds;

  if (chip->mode == LUM_CHIP_WAITING && chip->since > POWER_UP_PATIENCE)
    {
      chip->mode = LUM_CHIP_SELF_TEST;
      chip->since -= POWER_UP_PATIENCE;
    }
  if (chip->mode == LUM_CHIP_SELF_TEST)
    chip->blinks += BLINK_RATE * lum_sensor_read (lux)
                    * CLAMP (chip->since - 16 * LUM_SELF_TEST_FLASH, 0, seconds);
  if (chip->mode == LUM_CHIP_SEND_FRAMES && chip->n_bits == 16
      && chip->since >= LUM_COUNT_PERIOD - ROUNDING)
    enter (chip, LUM_CHIP_RUN);
}

static void
take_pulse (LumChip *chip, const LumProfile *profile)
{
  int size = chip->mode == LUM_CHIP_COMMAND ? 8 : 16;

  shift_in (chip, profile, (chip->since > LUM_LONG_PULSE) != profile->long_is_zero, chip->n_bits++,
            size);
  if (chip->n_bits < size)
    return;
  if (chip->mode == LUM_CHIP_COUNT)
    {
      chip->incoming_frames = (int) chip->number;
      enter (chip, LUM_CHIP_ARMED);
    }
  else if ((int) chip->number == profile->program_command)
    enter (chip, profile->count_by_pulse ? LUM_CHIP_COUNT : LUM_CHIP_ARMED);
  else
    enter (chip,
           (int) chip->number == profile->count_command ? LUM_CHIP_SEND_FRAMES : LUM_CHIP_RUN);
}

static void
clock_bit (LumChip *chip, LumBoard *board)
{
  if (chip->is_measuring && chip->n_bits < 8)
    chip->window = chip->n_bits > 0 ? MIN (chip->window, chip->since) : chip->since;
  if (chip->is_measuring)
    end_measuring (chip, board, chip->since);
  chip->is_measuring = chip->mode == LUM_CHIP_PROGRAM;
  chip->exposure = 0;
}

static void
step (LumChip *chip, const LumProfile *profile)
{
  if (chip->ignores_edge)
    chip->ignores_edge = FALSE;
  else if (chip->since > LUM_LONG_PULSE)
    chip->frame = (chip->frame + 1) % lum_profile_capacity (profile);
  else
    {
      chip->frame = 0;
      chip->ignores_edge = TRUE;
    }
}

void
lum_chip_edge (LumChip *chip, LumBoard *board)
{
  chip->is_reversed = !chip->is_reversed;
  switch (chip->mode)
    {
    case LUM_CHIP_WAITING:
      enter (chip, LUM_CHIP_COMMAND);
      break;
    case LUM_CHIP_COMMAND:
    case LUM_CHIP_COUNT:
      take_pulse (chip, &board->profile);
      break;
    case LUM_CHIP_ARMED:
    case LUM_CHIP_PROGRAM:
      chip->mode = LUM_CHIP_PROGRAM;
      clock_bit (chip, board);
      break;
    case LUM_CHIP_SEND_FRAMES:
      if (++chip->n_bits > 16)
        enter (chip, LUM_CHIP_RUN);
      break;
    case LUM_CHIP_RUN:
      step (chip, &board->profile);
      break;
    default:
      return;
    }
  chip->since = 0;
}

/* @size bits, from bit @first of its memory on. */
static guint32
read_bits (const LumChip *chip, LumBoard *board, int first, int size)
{
  guint32 bits = 0;
  int end = (first + size + 7) / 8;

  for (int address = first / 8; address < end; address++)
    bits = bits << 8 | board->read (board, chip->id, address);
  return bits >> (8 * end - first - size) & ((1U << size) - 1);
}

static LumSrgb
read_frame (const LumChip *chip, LumBoard *board)
{
  LumCoding coding = board->profile.coding;
  int size = lum_coding_frame_bits (coding);
  guint32 code =
      read_bits (chip, board, 8 * lum_coding_table_bytes (coding) + chip->frame * size, size);

  return coding.kind == LUM_CODING_TABLE ? read_bits (chip, board, 24 * (int) code, 24)
                                         : lum_coding_decode (coding, NULL, code);
}

static gboolean
bit_of (const LumProfile *profile, int number, int place, int size)
{
  return number >> (profile->lsb_first ? place : size - 1 - place) & 1;
}

static LumSrgb
self_test_color (const LumChip *chip, const LumProfile *profile)
{
  const LumSrgb red = 0xff0000, green = 0x00ff00, blue = 0x0000ff;

  if (chip->since >= 16 * LUM_SELF_TEST_FLASH)
    return fmod (chip->blinks, 1) >= 0.5 ? 0 : chip->is_reversed ? green : red;

  int flash = (int) (chip->since / LUM_SELF_TEST_FLASH);
  return flash % 2 == 1 ? blue : bit_of (profile, profile->firmware, flash / 2, 8) ? red : green;
}

LumSrgb
lum_chip_color (const LumChip *chip, LumBoard *board)
{
  switch (chip->mode)
    {
    case LUM_CHIP_SELF_TEST:
      return self_test_color (chip, &board->profile);
    case LUM_CHIP_STATUS:
      return lum_status_colors[chip->status];
    case LUM_CHIP_SEND_FRAMES:
      return chip->n_bits > 0 && fabs (chip->since / LUM_COUNT_PERIOD - 0.5) < 0.25
                     && bit_of (&board->profile, chip->n_frames, chip->n_bits - 1, 16)
                 ? 0xffffff
                 : 0;
    case LUM_CHIP_RUN:
      return read_frame (chip, board);
    default:
      return 0;
    }
}

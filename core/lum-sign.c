#include "lum-sign.h"
#include "making/lum-build.h"
#include "two-wire/lum-profile.h"
#include "two-wire/lum-projector.h"

/* No current or size is published for 2-wire pixels; these are typical of RGB LEDs. */
static const LumDevice devices[] = {
  { { "ws2812b", N_ ("WS2812B") }, LUM_TRANSFER_LINEAR, 60, 5, FALSE },
  { { "two-wire", N_ ("2-Wire") }, LUM_TRANSFER_SRGB, 60, 8, TRUE },
  { { NULL } },
};

static const LumChoice curves[] = {
  [LUM_TRANSFER_AUTO] = { "auto", N_ ("As the Pixel Needs") },
  [LUM_TRANSFER_LINEAR] = { "linear", N_ ("Linear") },
  [LUM_TRANSFER_SRGB] = { "srgb", N_ ("sRGB") },
  { NULL },
};

static const LumChoice orders[] = {
  { "rgb", N_ ("RGB") },
  { "rbg", N_ ("RBG") },
  { "grb", N_ ("GRB") },
  { "gbr", N_ ("GBR") },
  { "brg", N_ ("BRG") },
  { "bgr", N_ ("BGR") },
  { NULL },
};

static const LumParam show_params[] = {
  { .key = "fps",
    .type = LUM_PARAM_RATE,
    .offset = offsetof (LumShowSettings, fps),
    .label = N_ ("Frame Rate"),
    .help = N_ ("Frames a second; 29.97 and 30000/1001 mean the same"),
    .unit = N_ ("fps"),
    .min = 0.1,
    .max = 1000,
    .presets = "15 20 24 25 29.97 30 40 50 60",
    .initial = "30" },
  { .key = "duration",
    .type = LUM_PARAM_TIME,
    .flags = LUM_PARAM_AUTO,
    .offset = offsetof (LumShowSettings, duration),
    .label = N_ ("Duration"),
    .help = N_ ("How long the show lasts; automatically, until its last clip ends"),
    .min = 0.001,
    .max = 86400,
    .initial = "auto" },
  { NULL },
};

static const LumParam drive_params[] = {
  { .key = "device",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (LumDriveSettings, device),
    .label = N_ ("Pixel Type"),
    .help = N_ ("What the sign is built from"),
    .choices = devices,
    .choice_size = sizeof (LumDevice),
    .initial = "ws2812b" },
  { .key = "brightness",
    .type = LUM_PARAM_NUMBER,
    .offset = offsetof (LumDriveSettings, brightness),
    .label = N_ ("Brightness"),
    .help = N_ ("Dims the whole sign, and lowers its current alike"),
    .unit = N_ ("%"),
    .min = 0,
    .max = 100,
    .initial = "100" },
  { .key = "curve",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (LumDriveSettings, curve),
    .label = N_ ("Curve"),
    .help = N_ ("Linear sends duty cycles; choose sRGB if the controller applies its own gamma"),
    .choices = curves,
    .initial = "auto" },
  { .key = "order",
    .type = LUM_PARAM_CHOICE,
    .offset = offsetof (LumDriveSettings, order),
    .label = N_ ("Channel Order"),
    .help = N_ ("Change it if red, green and blue come out swapped"),
    .choices = orders,
    .initial = "rgb" },
  { NULL },
};

const LumSection lum_section_show = { N_ ("Show"), show_params, sizeof (LumShowSettings) };
const LumSection lum_section_drive = { N_ ("Pixels"), drive_params, sizeof (LumDriveSettings) };

const LumKind lum_kind_sign = {
  .role = LUM_ROLE_SIGN,
  .id = "sign",
  .label = N_ ("Sign"),
  .help = N_ ("The settings of the whole sign"),
  .icon = "emblem-system-symbolic",
  .sections = { &lum_section_show, &lum_section_drive, &lum_section_panel, &lum_section_wiring,
                &lum_section_prices, &lum_section_coding, &lum_section_projector,
                &lum_section_profile },
  .check = lum_projector_check,
};

const LumDevice *
lum_drive_get_device (const LumDriveSettings *drive)
{
  return &devices[drive->device];
}

LumTransfer
lum_drive_get_curve (const LumDriveSettings *drive)
{
  return drive->curve != LUM_TRANSFER_AUTO ? (LumTransfer) drive->curve
                                           : devices[drive->device].curve;
}

const char *
lum_drive_get_order (const LumDriveSettings *drive)
{
  return orders[drive->order].id;
}

double
lum_drive_max_amps (const LumDriveSettings *drive, guint32 n_pixels)
{
  return n_pixels * devices[drive->device].pixel_ma * drive->brightness / 100000;
}

#include "lum-output.h"

#include <string.h>

static const LumParam serial_params[] = {
  { .key = "port",
    .type = LUM_PARAM_PORT,
    .offset = offsetof (LumSerialSettings, port),
    .label = N_ ("Port"),
    .help = N_ ("The controller’s serial port, such as /dev/ttyUSB0") },
  { .key = "baud",
    .type = LUM_PARAM_INT,
    .offset = offsetof (LumSerialSettings, baud),
    .label = N_ ("Baud Rate"),
    .help = N_ ("Must be the rate that the controller’s firmware uses"),
    .min = 300,
    .max = 24000000,
    .initial = "115200",
    .presets = "115200 230400 250000 460800 500000 921600 1000000 1250000 2000000" },
  { .key = "wait",
    .type = LUM_PARAM_TIME,
    .offset = offsetof (LumSerialSettings, wait),
    .label = N_ ("Start-up Wait"),
    .help = N_ ("Many boards restart when their port opens; virtual ports are not waited for"),
    .min = 0,
    .max = 30,
    .initial = "1.5" },
  { NULL },
};

const LumSection lum_section_serial = { N_ ("Serial Port"), serial_params,
                                        sizeof (LumSerialSettings) };

static void
add_unescaped (GStrvBuilder *assignments, const char *prefix, const char *text)
{
  g_autofree char *plain = g_uri_unescape_string (text, NULL);
  g_autofree char *assignment = g_strconcat (prefix, plain != NULL ? plain : text, NULL);
  g_strv_builder_add (assignments, assignment);
}

GStrv
lum_output_parse_url (LumCatalog *catalog, const char *url, const LumKind **kind, GError **error)
{
  g_auto (GStrv) halves = g_strsplit (url, ":", 2);

  if (g_strv_length (halves) != 2 || *halves[1] == '\0' || *halves[1] == '?')
    return lum_fail_null (
        error, LUM_ERROR_USAGE,
        _ ("“%s” is not an output. Write it like adalight:/dev/ttyUSB0?baud=1000000."), url);
  *kind = lum_catalog_find (catalog, LUM_ROLE_OUTPUT, halves[0], error);
  if (*kind == NULL)
    return NULL;

  g_auto (GStrv) fields =
      g_strsplit_set (halves[1] + (g_str_has_prefix (halves[1], "///") ? 2 : 0), "?&", -1);
  g_autoptr (GStrvBuilder) assignments = g_strv_builder_new ();
  for (int i = 0; fields[i] != NULL; i++)
    if (*fields[i] != '\0')
      add_unescaped (assignments, i == 0 ? "port=" : "", fields[i]);
  return g_strv_builder_end (assignments);
}

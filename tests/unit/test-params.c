#include "lum-test.h"

#include <string.h>

static char *
normalize (const char *kind_id, LumRole role, const char *key, const char *text, GError **error)
{
  return lum_param_normalize (
      lum_kind_find_param (lum_catalog_find (lum_catalog, role, kind_id, NULL), key, NULL), text,
      error);
}

static void
test_values_read_as_people_write_them (void)
{
  static const struct
  {
    LumRole role;
    const char *kind, *key, *written, *stored;
  } cases[] = {
    { LUM_ROLE_SHAPE, "grid", "pitch", "12in", "304.8" },
    { LUM_ROLE_SHAPE, "grid", "PITCH", " 30 CM ", "300" },
    { LUM_ROLE_SHAPE, "grid", "pitch", "12,5", "12.5" },
    { LUM_ROLE_SHAPE, "grid", "pitch", "0,125in", "3.175" },
    { LUM_ROLE_SHAPE, "grid", "wiring", "Serpentine", "serpentine" },
    { LUM_ROLE_SIGN, "sign", "fps", "29.97", "30000/1001" },
    { LUM_ROLE_SIGN, "sign", "fps", "12.5", "25/2" },
    { LUM_ROLE_SIGN, "sign", "fps", "60/2", "30" },
    { LUM_ROLE_SIGN, "sign", "duration", "250ms", "0.25" },
    { LUM_ROLE_SIGN, "sign", "duration", "", "auto" },
    { LUM_ROLE_SIGN, "sign", "brightness", "50%", "50" },
    { LUM_ROLE_CLIP, "solid", "color", "F80", "#ff8800" },
    { LUM_ROLE_CLIP, "chase", "tail", "NO", "false" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *stored =
          normalize (cases[i].kind, cases[i].role, cases[i].key, cases[i].written, NULL);
      g_assert_cmpstr (stored, ==, cases[i].stored);
    }
}

static void
test_bad_values_are_refused_by_name (void)
{
  static const char *const texts[] = { "0",   "-5",        "",     "nan",   "inf",   "1e99",
                                       "ten", "5 parsecs", "0x10", "1,000", "1.2.3", "\xff" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (normalize ("grid", LUM_ROLE_SHAPE, "pitch", texts[i], &error));
      g_assert_error (error, LUM_ERROR, LUM_ERROR_USAGE);
      g_assert_nonnull (strstr (error->message, "pitch"));
    }
}

static void
check_param (const LumKind *kind, const LumParam *param)
{
  const char *initial = param->initial != NULL ? param->initial : "";
  g_autofree char *stored = lum_param_normalize (param, initial, NULL);
  g_autoptr (LumSettings) settings = lum_settings_new (kind);

  g_test_message ("%s %s", kind->id, param->key);
  g_assert_cmpstr (stored, ==, initial);
  g_assert_true (lum_kind_find_param (kind, param->key, NULL) == param);
  g_assert_cmpstr (param->key, !=, "name");
  g_assert_true (param->label != NULL && param->help != NULL);
  g_assert_true (
      param->type != LUM_PARAM_FILE
      || ((kind->ingest != NULL || kind->role == LUM_ROLE_EDIT) && param->suffixes != NULL));
  if (param->when != NULL)
    {
      g_auto (GStrv) words = g_strsplit_set (param->when, "=|", -1);
      for (int i = 1; words[i] != NULL; i++)
        {
          g_assert_true (lum_settings_set (settings, words[0], words[i], NULL));
          g_assert_true (lum_settings_applies (settings, param));
        }
    }
  if (lum_param_is_numeric (param))
    {
      g_assert_true (lum_settings_set (settings, param->key, LUM_NUMBER (param->min, 6), NULL));
      g_assert_true (lum_settings_set (settings, param->key, LUM_NUMBER (param->max, 6), NULL));
      g_assert_false (
          lum_settings_set (settings, param->key, LUM_NUMBER (param->min - 1, 6), NULL));
      g_assert_false (
          lum_settings_set (settings, param->key, LUM_NUMBER (param->max + 1, 6), NULL));
    }
}

static void
test_every_kind_describes_itself_soundly (void)
{
  for (LumCatalog *row = lum_catalog; *row != NULL; row++)
    {
      const LumParam *param;

      g_assert_true (lum_catalog_find (lum_catalog, (*row)->role, (*row)->id, NULL) == *row);
      for (guint i = 0; (param = lum_kind_get_param (*row, i)) != NULL; i++)
        check_param (*row, param);
    }
}

static void
test_television_rates_do_not_drift (void)
{
  LumRate ntsc = { 30000, 1001 };

  g_assert_cmpint (lum_frames_in (1001 * LUM_SECOND, ntsc), ==, 30000);
  g_assert_cmpint (lum_micros_of_frame (3000000, ntsc), ==, 100100 * LUM_SECOND);
  g_assert_cmpint (lum_time_of_frame (30000, ntsc, 1001 * LUM_SECOND).num, ==, 0);
}

static void
test_srgb_rounds_to_the_nearest_byte (void)
{
  g_autoptr (GRand) rand = lum_test_rand_new ();

  for (int i = 0; i < 100000; i++)
    {
      float linear = i < 256 ? lum_srgb_decode_table ()[i] : (float) pow (g_rand_double (rand), 3);
      guint8 byte;

      lum_srgb_encode (&linear, &byte, 1);
      g_assert_cmpfloat (fabs (255 * lum_srgb_from_linear (linear) - byte), <,
                         i < 256 ? 0.001 : 0.5001);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/params/values-read-as-people-write-them",
                   test_values_read_as_people_write_them);
  g_test_add_func ("/params/bad-values-are-refused-by-name", test_bad_values_are_refused_by_name);
  g_test_add_func ("/params/every-kind-describes-itself-soundly",
                   test_every_kind_describes_itself_soundly);
  g_test_add_func ("/params/television-rates-do-not-drift", test_television_rates_do_not_drift);
  g_test_add_func ("/params/srgb-rounds-to-the-nearest-byte", test_srgb_rounds_to_the_nearest_byte);
  return g_test_run ();
}

#include "lum-keyframes.h"

LumMicros
lum_keyframes_now (const LumItem *clip, LumPlayback *playback)
{
  const LumTiming *timing = lum_item_timing (clip);
  LumMicros since = MAX (lum_playback_get_time (playback) - timing->start, 0);

  return timing->skip + (timing->duration > 0 ? MIN (since, timing->duration) : since);
}

LumMicros
lum_keyframes_slack (LumPlayback *playback)
{
  return lum_playback_time_of (playback, 1) / 2;
}

/* Adds all of @keys, which may be NULL, but key @except. Returns @copy. */
static LumKeys *
copy_keys (LumKeys *copy, const LumKeys *keys, int except)
{
  for (guint i = 0; keys != NULL && i < keys->len; i++)
    if ((int) i != except)
      lum_keys_put (copy, lum_keys_get (keys, i)->time, lum_keys_get (keys, i)->value,
                    lum_keys_get (keys, i)->easing);
  return copy;
}

LumKeys *
lum_keyframes_list (const LumItem *clip)
{
  LumKeys *all = lum_keys_new ();
  const LumParam *param;

  for (guint i = 0; clip->kind != NULL && (param = lum_kind_get_param (clip->kind, i)) != NULL; i++)
    copy_keys (all, lum_settings_get_keys (clip->settings, param->key), -1);
  return all;
}

char *
lum_keyframes_with (const LumKeys *keys, LumMicros time, LumMicros slack, const char *value)
{
  int index = keys != NULL ? lum_keys_find (keys, time, slack) : -1;
  g_autoptr (LumKeys) copy = copy_keys (lum_keys_new (), keys, index);

  lum_keys_put (copy, index >= 0 ? lum_keys_get (keys, index)->time : time, value,
                index >= 0 ? lum_keys_get (keys, index)->easing : LUM_EASE_SMOOTH);
  return lum_keys_format (copy);
}

char *
lum_keyframes_without (const LumKeys *keys, guint index)
{
  g_autoptr (LumKeys) copy = copy_keys (lum_keys_new (), keys, (int) index);
  return copy->len > 0 ? lum_keys_format (copy) : g_strdup (lum_keys_get (keys, index)->value);
}

void
lum_keyframes_change (LumSession *session, const LumItem *clip, LumMicros time, LumMicros new_time,
                      int easing)
{
  LumEdit *edit = lum_edit_new ();
  const LumParam *param;

  for (guint i = 0; (param = lum_kind_get_param (clip->kind, i)) != NULL; i++)
    {
      const LumKeys *keys = lum_settings_get_keys (clip->settings, param->key);
      int index = keys != NULL ? lum_keys_find (keys, time, 0) : -1;
      if (index < 0)
        continue;

      const LumKey *key = lum_keys_get (keys, index);
      g_autoptr (LumKeys) copy = copy_keys (lum_keys_new (), keys, index);
      lum_keys_put (copy, new_time, key->value, easing >= 0 ? (LumEasing) easing : key->easing);

      g_autofree char *value =
          new_time >= 0 ? lum_keys_format (copy) : lum_keyframes_without (keys, index);
      g_autofree char *assignment = g_strconcat (param->key, "=", value, NULL);
      lum_edit_set (edit, clip->name, LUM_ASSIGN (assignment));
    }
  lum_session_edit (session, edit, new_time >= 0 ? _ ("Change Keyframe") : _ ("Remove Keyframe"),
                    NULL);
}

void
lum_keyframes_assign (GStrvBuilder *changes, const LumItem *clip, const char *key, double value,
                      LumPlayback *playback)
{
  const LumParam *param = lum_kind_find_param (clip->kind, key, NULL);
  const LumKeys *keys = lum_settings_get_keys (clip->settings, key);
  g_autofree char *plain = g_strdup (LUM_NUMBER (CLAMP (value, param->min, param->max), 2));
  g_autofree char *keyed = keys != NULL
                               ? lum_keyframes_with (keys, lum_keyframes_now (clip, playback),
                                                     lum_keyframes_slack (playback), plain)
                               : NULL;

  lum_assign (changes, key, keyed != NULL ? keyed : plain);
}

/* core/show/lum-keys.h: keyframes. They are the value of a clip's setting, written
 * "time:value[:easing]; ...", so they are saved, copied and undone like any other value.
 *
 * Times are those of the clip's content. A key's easing leads from it to the next; before the first
 * key and after the last, the value holds. */
#pragma once

#include "lum-kind.h"

#define LUM_MAX_KEYS 1000

typedef enum
{
  LUM_EASE_LINEAR,
  LUM_EASE_SMOOTH,
  LUM_EASE_IN,
  LUM_EASE_OUT,
  LUM_EASE_HOLD,
} LumEasing;

/* By LumEasing; ends at a NULL id. */
extern const LumChoice lum_easings[];

typedef struct
{
  LumMicros time;
  LumEasing easing;
  char *value;   /* in its stored form */
  double number; /* the value, if it is one */
} LumKey;

/* LumKey, ascending in time. */
typedef GArray LumKeys;

gboolean lum_param_takes_keys (const LumKind *kind, const LumParam *param);

/* Whether @text, for a parameter that takes keys, is written as keys. */
gboolean lum_text_has_keys (const char *text);

LumKeys *lum_keys_new (void);

/* Returns: (transfer full): at least one key, or NULL with LUM_ERROR_USAGE. */
LumKeys *lum_keys_parse (const LumParam *param, const char *text, GError **error);

/* Returns: (transfer full): the stored form. */
char *lum_keys_format (const LumKeys *keys);

static inline LumKey *
lum_keys_get (const LumKeys *keys, guint index)
{
  return &g_array_index (keys, LumKey, index);
}

/* Returns: the index of the key nearest to @time, if it is at most @slack away; or -1. */
int lum_keys_find (const LumKeys *keys, LumMicros time, LumMicros slack);

/* Adds a key with the normalised @value, or replaces the one at @time. */
void lum_keys_put (LumKeys *keys, LumMicros time, const char *value, LumEasing easing);

/* Writes the value at @seconds to the field of @param in @section_data. */
void lum_keys_store (const LumKeys *keys, const LumParam *param, double seconds,
                     void *section_data);

/* Returns: (transfer full): that value in its stored form. For a palette it is the nearer key's. */
char *lum_keys_dup_value (const LumKeys *keys, const LumParam *param, double seconds);

/* The exact integral of a number from time 0 to @seconds. */
double lum_keys_integrate (const LumKeys *keys, double seconds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumKeys, g_array_unref)

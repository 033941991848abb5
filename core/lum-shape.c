#include "lum-shape.h"

static const LumParam position_params[] = {
  { .key = "x",
    .type = LUM_PARAM_LENGTH,
    .offset = offsetof (LumPosition, x),
    .label = N_ ("Left"),
    .help = N_ ("Where the shape’s left edge is, before rotation"),
    .min = -100000,
    .max = 100000,
    .initial = "0" },
  { .key = "y",
    .type = LUM_PARAM_LENGTH,
    .offset = offsetof (LumPosition, y),
    .label = N_ ("Top"),
    .help = N_ ("Where the shape’s top edge is, before rotation"),
    .min = -100000,
    .max = 100000,
    .initial = "0" },
  { .key = "rotation",
    .type = LUM_PARAM_NUMBER,
    .offset = offsetof (LumPosition, rotation),
    .label = N_ ("Rotation"),
    .help = N_ ("Turns the shape clockwise about its middle"),
    .unit = N_ ("°"),
    .min = -360,
    .max = 360,
    .initial = "0" },
  { NULL },
};

const LumSection lum_section_position = { N_ ("Position"), position_params, sizeof (LumPosition) };

static gboolean
outline_is_stale (const LumItem *draft, const LumItem *before)
{
  if (before == NULL || draft->outline == NULL
      || lum_item_get_attachment (draft, LUM_ATTACHMENT_FILE)
             != lum_item_get_attachment (before, LUM_ATTACHMENT_FILE))
    return TRUE;

  for (const LumSection *const *section = draft->kind->sections; *section != NULL; section++)
    if (*section != &lum_section_position && *section != &lum_section_placement
        && lum_settings_differ (draft->settings, before->settings, *section))
      return TRUE;
  return FALSE;
}

static gboolean
retrace (LumItem *draft, LumTask *task, GError **error)
{
  g_clear_pointer (&draft->outline, lum_outline_unref);
  draft->outline = ((const LumShapeKind *) draft->kind)->trace (draft, task, error);
  if (draft->outline == NULL)
    return FALSE;

  LumBox box = lum_outline_bounds (draft->outline);
  if (!(MAX (lum_box_width (box), lum_box_height (box)) <= LUM_MAX_COORDINATE / 2))
    return lum_fail (error, LUM_ERROR_DESIGN,
                     _ ("The shape would be more than %d m across. Check its size and units."),
                     (int) (LUM_MAX_COORDINATE / 2000));
  return TRUE;
}

gboolean
lum_shape_rebuild (LumItem *draft, const LumItem *before, LumTask *task, GError **error)
{
  const LumShapeKind *kind = (const LumShapeKind *) draft->kind;

  if (outline_is_stale (draft, before))
    {
      if (!retrace (draft, task, error))
        return FALSE;
    }
  else if (!lum_settings_differ (draft->settings, before->settings, &lum_section_placement))
    return TRUE;

  g_clear_pointer (&draft->pixels, lum_pixels_unref);
  draft->pixels = kind->place != NULL
                      ? kind->place (draft, task, error)
                      : lum_place (draft->outline, lum_item_section (draft, &lum_section_placement),
                                   task, error);
  return draft->pixels != NULL;
}

/* Read by key, so that a shape of an unknown kind still shows where it belongs. */
static double
position_value (const LumItem *shape, const char *key)
{
  const char *text = lum_settings_get (shape->settings, key);
  double value = text != NULL ? g_ascii_strtod (text, NULL) : 0;
  return fabs (value) <= LUM_MAX_COORDINATE ? value : 0;
}

LumAffine
lum_shape_to_sign (const LumItem *shape)
{
  LumAffine move =
      lum_affine_scaling (1, 1, position_value (shape, "x"), position_value (shape, "y"));
  double rotation = position_value (shape, "rotation");

  if (rotation == 0 || shape->outline == NULL || shape->outline->parts->len == 0)
    return move;
  return lum_affine_then (
      lum_affine_rotation (rotation, lum_box_center (lum_outline_bounds (shape->outline))), move);
}

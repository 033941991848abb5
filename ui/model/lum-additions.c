#include "lum-additions.h"
#include "lum-file.h"
#include "output/lum-serial.h"

/* Between the sign so far and a new shape, mm. */
#define GAP 50

static void
add_assignment (GStrvBuilder *assignments, const char *key, const char *value)
{
  g_autofree char *assignment = g_strconcat (key, "=", value, NULL);
  g_strv_builder_add (assignments, assignment);
}

static char *
choose_name (const LumDocument *document, const LumKind *kind, const char *const *assignments)
{
  const LumParam *file = lum_kind_get_file_param (kind);
  g_autoptr (LumSettings) settings =
      file != NULL ? lum_settings_parse (kind, assignments, NULL) : NULL;
  g_autofree char *wanted = settings != NULL
                                ? lum_file_stem (lum_settings_get (settings, file->key))
                                : g_strdup (_ (kind->label));

  return lum_item_list_unique_name (
      document->items,
      *g_strstrip (g_strdelimit (wanted, "\t\r\n", ' ')) != '\0' ? wanted : _ (kind->label));
}

static void
suggest (GStrvBuilder *assignments, LumSession *session, const LumParam *param)
{
  const LumLayout *layout = lum_session_get_document (session)->layout;
  const LumItem *selected = lum_session_get_selected (session);

  if (param->type == LUM_PARAM_TEXT && (param->flags & LUM_PARAM_REQUIRED)
      && param->initial == NULL)
    /* Translators: the text of new lettering, as on a shop's door. */
    add_assignment (assignments, param->key, _ ("OPEN"));
  else if (param->type == LUM_PARAM_TARGET && lum_item_has_role (selected, LUM_ROLE_SHAPE)
           && layout->spans->len > 1)
    add_assignment (assignments, param->key, selected->name);
  else if (g_str_equal (param->key, "y") && !lum_box_is_empty (layout->bounds))
    add_assignment (assignments, param->key,
                    LUM_NUMBER (CLAMP (ceil (layout->bounds.y1) + GAP, param->min, param->max), 0));
  else if (param->type == LUM_PARAM_PORT)
    {
      g_autoptr (GArray) ports = lum_serial_list ();
      if (ports->len > 0 && g_array_index (ports, LumPortInfo, 0).is_usb)
        add_assignment (assignments, param->key, g_array_index (ports, LumPortInfo, 0).path);
    }
}

void
lum_additions_add (LumSession *session, const LumKind *kind, const char *const *assignments)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *name = choose_name (lum_session_get_document (session), kind, assignments);
  g_autofree char *label = g_strdup_printf (_ ("Add %s"), _ (kind->label));
  const LumParam *param;

  add_assignment (builder, "name", name);
  for (guint i = 0; (param = lum_kind_get_param (kind, i)) != NULL; i++)
    suggest (builder, session, param);
  if (assignments != NULL)
    g_strv_builder_addv (builder, (const char **) assignments);

  g_auto (GStrv) all = g_strv_builder_end (builder);
  LumEdit *edit = lum_edit_new ();
  lum_edit_add (edit, kind->role, kind->id, (const char *const *) all);
  lum_session_edit (session, edit, label, NULL);
}

#include "lum-additions.h"
#include "lum-file.h"
#include "making/lum-build.h"
#include "making/lum-panel.h"
#include "output/lum-serial.h"

/* Between the sign so far and a new shape, mm. */
#define GAP 50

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

double
lum_additions_inset (const LumDocument *document)
{
  const LumPanelSettings *panel = lum_document_section (document, &lum_section_panel);
  return panel->cut == LUM_CUT_SHAPES ? MAX (lum_panel_clearance (document) - panel->margin, 0) : 0;
}

static void
suggest (GStrvBuilder *assignments, LumSession *session, const LumParam *param)
{
  const LumLayout *layout = lum_session_get_document (session)->layout;
  const LumItem *selected = lum_session_get_selected (session);

  if (param->type == LUM_PARAM_TEXT && (param->flags & LUM_PARAM_REQUIRED)
      && param->initial == NULL)
    /* Translators: the text of new lettering, as on a shop's door. */
    lum_assign (assignments, param->key, _ ("OPEN"));
  else if (param->type == LUM_PARAM_TARGET && lum_item_has_role (selected, LUM_ROLE_SHAPE)
           && layout->spans->len > 1)
    lum_assign (assignments, param->key, selected->name);
  else if (g_str_equal (param->key, "y") && !lum_box_is_empty (layout->bounds))
    lum_assign (assignments, param->key,
                LUM_NUMBER (CLAMP (ceil (layout->bounds.y1) + GAP, param->min, param->max), 0));
  else if (g_str_equal (param->key, "inset"))
    lum_assign_number (assignments, param->key,
                       lum_additions_inset (lum_session_get_document (session)));
  else if (param->type == LUM_PARAM_PORT)
    {
      g_autoptr (GArray) ports = lum_serial_list ();
      if (ports->len > 0 && g_array_index (ports, LumPortInfo, 0).is_usb)
        lum_assign (assignments, param->key, g_array_index (ports, LumPortInfo, 0).path);
    }
}

void
lum_additions_add (LumSession *session, const LumKind *kind, const char *const *assignments)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *name = choose_name (lum_session_get_document (session), kind, assignments);
  g_autofree char *label = g_strdup_printf (_ ("Add %s"), _ (kind->label));
  const LumParam *param;

  lum_assign (builder, "name", name);
  for (guint i = 0; (param = lum_kind_get_param (kind, i)) != NULL; i++)
    suggest (builder, session, param);
  if (assignments != NULL)
    g_strv_builder_addv (builder, (const char **) assignments);

  g_auto (GStrv) all = g_strv_builder_end (builder);
  LumEdit *edit = lum_edit_new ();
  lum_edit_add (edit, kind->role, kind->id, (const char *const *) all);
  lum_session_edit (session, edit, label, NULL);
}

void
lum_additions_add_path (LumSession *session, LumCurves *curves, const char *name)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) geometry = lum_shape_describe_path (curves);
  g_autofree char *free_name =
      lum_item_list_unique_name (lum_session_get_document (session)->items, name);

  g_strv_builder_addv (builder, (const char **) geometry);
  lum_assign (builder, "name", free_name);
  lum_assign (builder, "place", ((const LumCurve *) curves->pdata[0])->closed ? "hex" : "outline");
  g_auto (GStrv) assignments = g_strv_builder_end (builder);
  lum_additions_add (session, &lum_shape_path.kind, (const char *const *) assignments);
}

/* The actions of the layout editor: tools, views, the clipboard, and arranging the selection. */
#include "dialogs/lum-budget-dialog.h"
#include "dialogs/lum-groups-dialog.h"
#include "dialogs/lum-survey-dialog.h"
#include "lum-clipboard.h"
#include "lum-window-private.h"

#define ZOOM_STEP 1.4
/* A copy lands this many widget pixels from its original. */
#define COPY_OFFSET 24

static const char *const looks[] = { [LUM_LOOK_LIT] = "lit",
                                     [LUM_LOOK_LAYOUT] = "layout",
                                     [LUM_LOOK_WIRING] = "wiring",
                                     [LUM_LOOK_REAR] = "rear",
                                     [LUM_LOOK_SITE] = "site" };

static LumViewport *
viewport_of (LumWindow *self)
{
  return lum_canvas_get_viewport (self->canvas);
}

static const LumDocument *
document_of (LumWindow *self)
{
  return lum_session_get_document (self->session);
}

static LumPoint
copy_offset (LumWindow *self)
{
  double offset = ceil (COPY_OFFSET / lum_viewport_get_view (viewport_of (self))->scale);
  return (LumPoint){ offset, offset };
}

static void
remove_selected (LumWindow *self)
{
  if (lum_session_get_pixels (self->session)->len > 0)
    {
      lum_request_on_pixels (self->session, &lum_command_delete_pixels,
                             lum_session_get_pixels (self->session), NULL, FALSE);
      lum_session_select_pixels (self->session, NULL);
      return;
    }

  g_autoptr (GPtrArray) items = lum_session_list_selected (self->session);
  LumEdit *edit = lum_edit_new ();
  for (guint i = 0; i < items->len; i++)
    lum_edit_remove (edit, ((const LumItem *) items->pdata[i])->name);
  lum_session_edit (self->session, edit, _ ("Remove"), NULL);
}

static void
copy (LumWindow *self)
{
  lum_clipboard_copy (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->session);
}

static void
cut (LumWindow *self)
{
  copy (self);
  remove_selected (self);
}

static void
paste (LumWindow *self)
{
  lum_clipboard_paste (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->session,
                       copy_offset (self));
}

static void
duplicate (LumWindow *self)
{
  g_autoptr (GPtrArray) items = lum_session_list_selected (self->session);
  LumEdit *edit = lum_edit_new ();

  lum_edit_insert (edit, items, copy_offset (self));
  lum_session_edit (self->session, edit, _ (lum_command_duplicate.kind.label), NULL);
}

static void
select_all (LumWindow *self)
{
  const LumLayout *layout = document_of (self)->layout;
  gboolean of_pixels = lum_canvas_get_tool (self->canvas) == &lum_tool_pixels;
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < (of_pixels ? layout->pixels->n : layout->spans->len); i++)
    g_array_append_vals (all, of_pixels ? &i : &lum_layout_span (layout, i)->shape->id, 1);
  if (of_pixels)
    lum_session_select_pixels (self->session, all);
  else
    lum_session_select (self->session, (guint *) all->data, all->len);
}

static void
reverse_wiring (LumWindow *self)
{
  lum_request_on_shapes (self->session, &lum_command_reverse, NULL, NULL, FALSE);
}

static void
reset_pixels (LumWindow *self)
{
  lum_request_on_shapes (self->session, &lum_command_reset_pixels, NULL, NULL, FALSE);
}

gboolean
lum_window_is_on_site (LumWindow *self)
{
  return gtk_stack_get_visible_child (self->views) == GTK_WIDGET (self->site_view);
}

/* A @factor of 0 shows the whole sign. */
static void
zoom (LumWindow *self, double factor)
{
  if (lum_window_is_on_site (self))
    lum_site_view_zoom (self->site_view, factor);
  else if (factor > 0)
    lum_viewport_zoom (viewport_of (self), factor);
  else
    lum_viewport_fit (viewport_of (self));
}

static void
zoom_in (LumWindow *self)
{
  zoom (self, ZOOM_STEP);
}

static void
zoom_out (LumWindow *self)
{
  zoom (self, 1 / ZOOM_STEP);
}

static void
zoom_to_fit (LumWindow *self)
{
  zoom (self, 0);
}

static void
show_groups (LumWindow *self)
{
  gtk_window_present (GTK_WINDOW (lum_groups_dialog_new (GTK_WINDOW (self), self->session)));
}

static void
present_budget (LumWindow *self)
{
  gtk_window_present (GTK_WINDOW (lum_budget_dialog_new (GTK_WINDOW (self), self->session)));
}

static void
show_budget (LumWindow *self)
{
  lum_window_settle (self, present_budget);
}

static void
show_survey (LumWindow *self)
{
  if (lum_surveyor_get (self->surveyor) != NULL)
    gtk_window_present (
        GTK_WINDOW (lum_survey_dialog_new (GTK_WINDOW (self), lum_surveyor_get (self->surveyor))));
}

static void
make_room (LumWindow *self)
{
  if (lum_surveyor_get (self->surveyor) != NULL)
    lum_request_room_for_holes (self->session, lum_surveyor_get (self->surveyor));
}

static void
compare_faults (LumWindow *self)
{
  lum_site_view_compare (self->site_view, "compare=faults");
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->site_page));
  lum_window_set_look (self, LUM_LOOK_SITE);
}

static void
focus_text (LumWindow *self)
{
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->inspector));
  lum_inspector_focus (self->inspector, "text");
}

static void
type_text (LumWindow *self)
{
  lum_window_settle (self, focus_text);
}

static gboolean
has_items_selected (LumWindow *self)
{
  return lum_session_get_selected (self->session)->kind != &lum_kind_sign;
}

static gboolean
has_anything_selected (LumWindow *self)
{
  return has_items_selected (self) || lum_session_get_pixels (self->session)->len > 0;
}

static guint
count_selected_shapes (LumWindow *self)
{
  g_autoptr (GPtrArray) spans = lum_list_selected_spans (self->session);
  return spans->len;
}

static gboolean
has_shapes_selected (LumWindow *self)
{
  return count_selected_shapes (self) > 0;
}

static gboolean
can_reverse (LumWindow *self)
{
  return has_shapes_selected (self) && lum_document_is_wired (document_of (self));
}

const LumWindowAction lum_editing_actions[] = {
  { "remove", remove_selected, has_anything_selected, .key = "Delete" },
  { "cut", cut, has_items_selected, .key = "<Control>x" },
  { "copy", copy, has_items_selected, .key = "<Control>c" },
  { "paste", paste, .key = "<Control>v" },
  { "duplicate", duplicate, has_items_selected, .key = "<Control>d" },
  { "select-all", select_all, lum_window_has_pixels, .key = "<Control>a" },
  { "reverse", reverse_wiring, can_reverse },
  { "reset-pixels", reset_pixels, has_shapes_selected },
  { "groups", show_groups, lum_window_has_pixels, { "<Control>g" } },
  { "budget", show_budget, lum_window_has_pixels, { "<Control>b" } },
  { "survey", show_survey, lum_window_has_pixels, { "<Control>i" } },
  { "zoom-in", zoom_in, NULL, { "<Control>plus", "<Control>equal" } },
  { "zoom-out", zoom_out, NULL, { "<Control>minus" } },
  { "zoom-fit", zoom_to_fit, NULL, { "<Control>0" } },
  { "type-text", type_text },
  { "make-room", make_room },
  { "compare-faults", compare_faults },
  { NULL },
};

static void
arrange (LumWindow *self, const LumCommandKind *command, const char *key, GVariant *value,
         const char *label)
{
  g_autoptr (GStrvBuilder) assignments = g_strv_builder_new ();

  lum_assign (assignments, key, g_variant_get_string (value, NULL));
  lum_request_on_shapes (self->session, command, assignments, label, FALSE);
}

static void
align (GSimpleAction *action, GVariant *edge, gpointer self)
{
  arrange (self, &lum_command_align, "edge", edge, NULL);
}

static void
distribute (GSimpleAction *action, GVariant *axis, gpointer self)
{
  arrange (self, &lum_command_distribute, "axis", axis, NULL);
}

static void
rotate (GSimpleAction *action, GVariant *degrees, gpointer self)
{
  arrange (self, &lum_command_transform, "rotate", degrees, _ ("Rotate"));
}

void
lum_window_set_look (LumWindow *self, LumLook look)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self), "look",
                                      g_variant_new_string (looks[look]));
}

void
lum_window_set_tool (LumWindow *self, const LumTool *tool)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self), "tool",
                                      g_variant_new_string (tool->id));
}

static void
change_look (GSimpleAction *action, GVariant *id, gpointer data)
{
  LumWindow *self = data;

  for (LumLook look = 0; look < G_N_ELEMENTS (looks); look++)
    {
      if (!g_str_equal (g_variant_get_string (id, NULL), looks[look])
          || ((look == LUM_LOOK_WIRING || look == LUM_LOOK_REAR)
              && !lum_document_is_wired (document_of (self))))
        continue;
      if (look == LUM_LOOK_SITE)
        lum_window_set_tool (self, &lum_tool_select);
      g_simple_action_set_state (action, id);
      gtk_stack_set_visible_child (self->views, look == LUM_LOOK_SITE ? GTK_WIDGET (self->site_view)
                                                                      : GTK_WIDGET (self->canvas));
      lum_viewport_set_look (viewport_of (self), look == LUM_LOOK_SITE ? LUM_LOOK_LIT : look);
    }
}

/* Unlit pixels are hard to work on, and wires are seen only in the wiring views. */
static void
change_tool (GSimpleAction *action, GVariant *id, gpointer data)
{
  LumWindow *self = data;
  LumLook look = lum_viewport_get_look (viewport_of (self));

  for (const LumTool *const *tool = lum_tools; *tool != NULL; tool++)
    {
      if (!g_str_equal (g_variant_get_string (id, NULL), (*tool)->id)
          || (*tool == &lum_tool_wire && !lum_document_is_wired (document_of (self))))
        continue;
      g_simple_action_set_state (action, id);
      lum_canvas_set_tool (self->canvas, *tool);
      if (*tool == &lum_tool_wire && look < LUM_LOOK_WIRING)
        lum_window_set_look (self, LUM_LOOK_WIRING);
      else if ((*tool)->works_on_content)
        lum_window_set_look (self, LUM_LOOK_LIT);
      else if ((*tool)->works_on_pixels && look == LUM_LOOK_LIT)
        lum_window_set_look (self, LUM_LOOK_LAYOUT);
      else if (*tool != &lum_tool_select && lum_window_is_on_site (self))
        lum_window_set_look (self, look);
      if (*tool != &lum_tool_select)
        gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
    }
  lum_window_update_actions (self);
}

static void
change_snapping (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  lum_canvas_set_snapping (LUM_WINDOW (self)->canvas, g_variant_get_boolean (state));
  lum_timeline_set_snapping (LUM_WINDOW (self)->timeline, g_variant_get_boolean (state));
}

static void
change_lasso (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  lum_canvas_set_lasso (LUM_WINDOW (self)->canvas, g_variant_get_boolean (state));
}

static void
add_tool_button (LumWindow *self, const LumTool *tool)
{
  g_autofree char *icon = g_strdup_printf ("lum-%s-symbolic", tool->id);
  g_autofree char *action = g_strconcat ("win.tool::", tool->id, NULL);
  /* Translators: a tool's name, its key, and how it is used. */
  g_autofree char *tooltip = g_strdup_printf (_ ("%s (%c)\n%s"), _ (tool->label),
                                              g_ascii_toupper (*tool->key), _ (tool->hint));
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "has-frame", FALSE,
                                    "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);

  gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), action);

  gtk_box_append (self->tools, button);
  lum_window_add_key (self, tool->key, action);
  if (tool == &lum_tool_wire)
    g_object_bind_property (self->wiring_looks, "visible", button, "visible",
                            G_BINDING_SYNC_CREATE);
}

void
lum_window_add_editing (LumWindow *self)
{
  static const GActionEntry entries[] = {
    { "tool", NULL, "s", "'select'", change_tool },
    { "look", NULL, "s", "'lit'", change_look },
    { "snap", NULL, NULL, "true", change_snapping },
    { "lasso", NULL, NULL, "false", change_lasso },
    { "align", align, "s" },
    { "distribute", distribute, "s" },
    { "rotate", rotate, "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  for (const LumTool *const *tool = lum_tools; *tool != NULL; tool++)
    add_tool_button (self, *tool);
  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autofree char *action = g_strconcat ("win.look::", looks[i], NULL);
      lum_window_add_key (self, LUM_NUMBER (i + 1, 0), action);
    }
  lum_window_add_key (self, "q", "win.lasso");
  lum_window_add_key (self, "s", "win.snap");
}

void
lum_window_update_editing (LumWindow *self)
{
  gboolean is_wired = lum_document_is_wired (document_of (self));
  guint n_shapes = count_selected_shapes (self);

  lum_window_enable (self, "rotate", n_shapes > 0);
  lum_window_enable (self, "align", n_shapes > 1);
  lum_window_enable (self, "distribute", n_shapes > 2);
  gtk_widget_set_visible (self->wiring_looks, is_wired);
  gtk_widget_set_visible (self->starter,
                          document_of (self)->layout->spans->len == 0
                              && lum_canvas_get_tool (self->canvas) == &lum_tool_select);
  if (!is_wired && lum_viewport_get_look (viewport_of (self)) >= LUM_LOOK_WIRING)
    lum_window_set_look (self, LUM_LOOK_LAYOUT);
  if (!is_wired && lum_canvas_get_tool (self->canvas) == &lum_tool_wire)
    lum_window_set_tool (self, &lum_tool_select);
}

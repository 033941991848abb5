/* Fields whose value is picked. They submit at once. */
#include "dialogs/lum-choose-file.h"
#include "lum-draw.h"
#include "lum-field.h"

static void
place (LumField *field, GtkWidget *control, const char *signal, void (*changed) (LumField *field))
{
  lum_field_place (field, control, control);
  g_signal_connect_swapped (control, signal, G_CALLBACK (changed), field);
}

static void
switch_changed (LumField *field)
{
  lum_field_submit (field, gtk_switch_get_active (GTK_SWITCH (field->control)) ? "true" : "false");
}

static void
switch_build (LumField *field)
{
  place (field, gtk_switch_new (), "notify::active", switch_changed);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (field->row), field->control);
}

static void
switch_show (LumField *field, const LumDocument *document)
{
  gtk_switch_set_active (GTK_SWITCH (field->control), g_str_equal (field->value, "true"));
}

static void
choice_changed (LumField *field)
{
  lum_field_submit (field, lum_param_get_choice (field->param, (int) gtk_drop_down_get_selected (
                                                                   GTK_DROP_DOWN (field->control)))
                               ->id);
}

static void
choice_build (LumField *field)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (int i = 0; lum_param_get_choice (field->param, i) != NULL; i++)
    gtk_string_list_append (labels, _ (lum_param_get_choice (field->param, i)->label));
  place (field, gtk_drop_down_new (G_LIST_MODEL (labels), NULL), "notify::selected",
         choice_changed);
}

static void
choice_show (LumField *field, const LumDocument *document)
{
  for (int i = 0; lum_param_get_choice (field->param, i) != NULL; i++)
    if (g_str_equal (lum_param_get_choice (field->param, i)->id, field->value))
      gtk_drop_down_set_selected (GTK_DROP_DOWN (field->control), i);
}

static void
color_changed (LumField *field)
{
  GdkRGBA color;

  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (field->control), &color);
  g_autofree char *text = g_strdup_printf ("#%02lx%02lx%02lx", lroundf (255 * color.red),
                                           lroundf (255 * color.green), lroundf (255 * color.blue));
  lum_field_submit (field, text);
}

/* The desktop's own palette is pastel; LEDs are at their best in pure hues. */
static void
color_build (LumField *field)
{
  static const char *const hues[] = {
    "#ff0000", "#ff5000", "#ff9000", "#ffff00", "#00ff00", "#00ffb0",
    "#00c0ff", "#0000ff", "#a000ff", "#ff0080", "#ff8080", "#ffd27f",
    "#fff0d0", "#ffffff", "#c0e0ff", "#80ff80", "#808080", "#000000",
  };
  GdkRGBA palette[G_N_ELEMENTS (hues)];

  for (guint i = 0; i < G_N_ELEMENTS (hues); i++)
    gdk_rgba_parse (&palette[i], hues[i]);
  place (field, gtk_color_button_new (), "color-set", color_changed);
  gtk_color_chooser_set_use_alpha (GTK_COLOR_CHOOSER (field->control), FALSE);
  gtk_color_chooser_add_palette (GTK_COLOR_CHOOSER (field->control), GTK_ORIENTATION_HORIZONTAL, 9,
                                 G_N_ELEMENTS (hues), palette);
}

static void
color_show (LumField *field, const LumDocument *document)
{
  GdkRGBA color;

  gdk_rgba_parse (&color, field->value);
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (field->control), &color);
}

static void
font_changed (LumField *field)
{
  g_autoptr (PangoFontDescription) font =
      gtk_font_chooser_get_font_desc (GTK_FONT_CHOOSER (field->control));

  pango_font_description_unset_fields (font, PANGO_FONT_MASK_SIZE);
  g_autofree char *text = pango_font_description_to_string (font);
  lum_field_submit (field, text);
}

static GtkLabel *
find_label (GtkWidget *widget)
{
  GtkLabel *label = GTK_IS_LABEL (widget) ? GTK_LABEL (widget) : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && label == NULL;
       child = gtk_widget_get_next_sibling (child))
    label = find_label (child);
  return label;
}

/* Keeps a long name from widening the inspector. */
static void
shorten (GtkLabel *label)
{
  gtk_label_set_ellipsize (label, PANGO_ELLIPSIZE_MIDDLE);
  gtk_label_set_max_width_chars (label, 18);
}

static void
font_build (LumField *field)
{
  place (field, gtk_font_button_new (), "font-set", font_changed);
  gtk_font_chooser_set_level (GTK_FONT_CHOOSER (field->control), GTK_FONT_CHOOSER_LEVEL_STYLE);
  shorten (find_label (field->control));
}

static void
font_show (LumField *field, const LumDocument *document)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (field->value);

  pango_font_description_set_size (font, 24 * PANGO_SCALE);
  gtk_font_chooser_set_font_desc (GTK_FONT_CHOOSER (field->control), font);
}

static void
file_chosen (GtkWidget *control, const char *path, gconstpointer field)
{
  if (path != NULL)
    lum_field_submit ((LumField *) field, path);
}

static void
file_clicked (LumField *field)
{
  lum_choose_file (field->control, _ (field->param->label), field->param->suffixes, NULL,
                   file_chosen, field);
}

static void
file_build (LumField *field)
{
  place (field, gtk_button_new_with_label (""), "clicked", file_clicked);
  shorten (find_label (field->control));
}

static void
file_show (LumField *field, const LumDocument *document)
{
  g_autofree char *name = g_filename_display_basename (field->value);
  gtk_button_set_label (GTK_BUTTON (field->control), name);
}

static void
target_changed (LumField *field)
{
  GtkDropDown *list = GTK_DROP_DOWN (field->control);

  if (!field->is_showing && gtk_drop_down_get_selected_item (list) != NULL)
    lum_field_submit (field, gtk_drop_down_get_selected (list) > 0 ? gtk_string_object_get_string (
                                 gtk_drop_down_get_selected_item (list))
                                                                   : "");
}

static void
set_up_name (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkLabel *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);

  shorten (label);
  gtk_list_item_set_child (item, GTK_WIDGET (label));
  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
}

static void
target_build (LumField *field)
{
  GtkWidget *list =
      gtk_drop_down_new_from_strings ((const char *const[]){ _ ("Whole Sign"), NULL });
  g_autoptr (GtkListItemFactory) short_names = gtk_signal_list_item_factory_new ();

  g_signal_connect (short_names, "setup", G_CALLBACK (set_up_name), NULL);
  gtk_drop_down_set_list_factory (GTK_DROP_DOWN (list),
                                  gtk_drop_down_get_factory (GTK_DROP_DOWN (list)));
  gtk_drop_down_set_factory (GTK_DROP_DOWN (list), short_names);
  place (field, list, "notify::selected", target_changed);
}

static void
target_show (LumField *field, const LumDocument *document)
{
  GtkStringList *model = GTK_STRING_LIST (gtk_drop_down_get_model (GTK_DROP_DOWN (field->control)));
  g_autoptr (GPtrArray) names = lum_layout_list_targets (document->layout);

  /* It may be aimed at something that is gone. */
  if (*field->value != '\0'
      && !g_ptr_array_find_with_equal_func (names, field->value, g_str_equal, NULL))
    g_ptr_array_add (names, field->value);

  guint n_listed = g_list_model_get_n_items (G_LIST_MODEL (model)) - 1, index = 0;
  gboolean is_same = n_listed == names->len;

  for (guint i = 0; is_same && i < names->len; i++)
    is_same = g_str_equal (gtk_string_list_get_string (model, i + 1), names->pdata[i]);
  if (!is_same)
    gtk_string_list_splice (model, 1, n_listed, (const char *const *) names->pdata);

  gboolean is_aimed = g_ptr_array_find_with_equal_func (names, field->value, g_str_equal, &index);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (field->control), is_aimed ? index + 1 : 0);
}

/* More would not fit, and such artwork is a picture rather than a logo. */
#define MAX_SWATCHES 24

static LumSrgb
color_of (gpointer swatch)
{
  return GPOINTER_TO_UINT (g_object_get_data (swatch, "color"));
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer button)
{
  cairo_arc (cr, width / 2.0, height / 2.0, width / 2.0 - 1, 0, 2 * G_PI);
  lum_draw_set_color (cr, color_of (button), gtk_toggle_button_get_active (button) ? 1 : 0.25);
  cairo_fill_preserve (cr);
  lum_draw_set_color (cr, 0x909090, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

/* The last colour cannot be turned off. */
static void
swatch_toggled (LumField *field, GtkToggleButton *toggled)
{
  g_autoptr (GString) chosen = g_string_new (NULL);

  gtk_widget_queue_draw (gtk_button_get_child (GTK_BUTTON (toggled)));
  for (guint i = 0; !field->is_showing && i < field->palette->len; i++)
    {
      LumSrgb color = g_array_index (field->palette, LumSrgb, i);
      if (color == color_of (toggled)
              ? gtk_toggle_button_get_active (toggled)
              : *field->value == '\0' || lum_palette_has (field->value, color))
        lum_palette_append (chosen, color);
    }
  lum_field_submit (field, chosen->len > 0 ? chosen->str : field->value);
}

static void
palette_build (LumField *field)
{
  GtkWidget *grid = gtk_grid_new ();

  lum_field_place (field, grid, grid);
  for (int i = 0; i < MAX_SWATCHES; i++)
    {
      GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 18, "content-height",
                                      18, "valign", GTK_ALIGN_CENTER, NULL);
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", area, "css-classes",
                                        (const char *[]){ "flat", "swatch", NULL }, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_swatch, button, NULL);
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (swatch_toggled), field);
      gtk_grid_attach (GTK_GRID (grid), button, i % 6, i / 6, 1, 1);
    }
}

static void
palette_show (LumField *field, const LumDocument *document)
{
  guint i = 0;

  for (GtkWidget *button = gtk_widget_get_first_child (field->control); button != NULL;
       button = gtk_widget_get_next_sibling (button), i++)
    {
      gboolean is_used = field->palette != NULL && i < field->palette->len;
      LumSrgb color = is_used ? g_array_index (field->palette, LumSrgb, i) : 0;
      g_autofree char *name = g_strdup_printf ("#%06x", color);

      g_object_set_data (G_OBJECT (button), "color", GUINT_TO_POINTER (color));
      g_object_set (button, "visible", is_used, "tooltip-text", name, "active",
                    *field->value == '\0' || lum_palette_has (field->value, color), NULL);
      gtk_widget_queue_draw (gtk_button_get_child (GTK_BUTTON (button)));
    }
}

const LumFieldType lum_field_palette = { palette_build, palette_show };
const LumFieldType lum_field_switch = { switch_build, switch_show };
const LumFieldType lum_field_choice = { choice_build, choice_show };
const LumFieldType lum_field_color = { color_build, color_show };
const LumFieldType lum_field_font = { font_build, font_show };
const LumFieldType lum_field_file = { file_build, file_show };
const LumFieldType lum_field_target = { target_build, target_show };

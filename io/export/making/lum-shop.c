#include "lum-shop.h"

static const LumChoice sides[] = { { "front", N_ ("Front") }, { "rear", N_ ("Rear") }, { NULL } };

static const LumParam side_params[] = {
  { .key = "side",
    .type = LUM_PARAM_CHOICE,
    .label = N_ ("Seen From"),
    .help = N_ ("The rear is mirrored, for working on a panel that lies face down"),
    .choices = sides,
    .initial = "front" },
  { NULL },
};

const LumSection lum_section_side = { N_ ("Side"), side_params, sizeof (int) };

gboolean
lum_shop_init (LumShop *shop, LumExportJob *job, GError **error)
{
  shop->survey = lum_survey_new (job->document, error);
  if (shop->survey == NULL)
    return FALSE;

  g_auto (GStrv) warnings = lum_survey_list_warnings (shop->survey);
  for (int i = 0; warnings[i] != NULL; i++)
    lum_task_note (job->task, "%s", warnings[i]);

  shop->pixels = job->document->layout->pixels;
  shop->is_rear = *(const int *) lum_settings_section (job->options, &lum_section_side);
  shop->sheet =
      lum_box_union (lum_contours_bounds (shop->survey->cut), lum_pixels_bounds (shop->pixels));
  shop->to_page = lum_affine_scaling (
      shop->is_rear ? -1 : 1, 1, shop->is_rear ? shop->sheet.x1 : -shop->sheet.x0, -shop->sheet.y0);
  shop->to_bed =
      lum_affine_then (shop->to_page, lum_affine_scaling (1, -1, 0, lum_box_height (shop->sheet)));
  shop->hole = lum_panel_hole (job->document);
  shop->label_size = MIN (0.2 * shop->pixels->cell[0], 3);
  return TRUE;
}

void
lum_shop_clear (LumShop *shop)
{
  g_clear_pointer (&shop->survey, lum_survey_unref);
}

const char *const *
lum_shop_cut_layers (const LumShop *shop)
{
  static const char *const plain[] = { "CUT", NULL }, *const sandwich[] = {
    "CUT_FRONT_CONDUCTOR", "CUT_INSULATOR", "CUT_REAR_CONDUCTOR", NULL
  };
  return lum_document_is_wired (shop->survey->document) ? plain : sandwich;
}

LumContours *
lum_shop_dup_artwork (const LumShop *shop)
{
  const LumLayout *layout = shop->survey->document->layout;
  LumContours *artwork = lum_contours_new ();

  for (guint s = 0; s < layout->spans->len; s++)
    lum_outline_add_drawn (lum_layout_span (layout, s)->outline, artwork);
  return artwork;
}

/* R12, which every CAM program reads. Its only text is pixel numbers. */
#include "lum-shop.h"

/* AutoCAD's colour numbers. */
enum
{
  RED = 1,
  GREEN = 3,
  BLUE = 5,
  GREY = 8
};

static void
put (LumSink *sink, int code, const char *value)
{
  lum_sink_printf (sink, "%3d\r\n%s\r\n", code, value);
}

static void
put_point (LumSink *sink, LumPoint point)
{
  put (sink, 10, LUM_NUMBER (point.x, 4));
  put (sink, 20, LUM_NUMBER (point.y, 4));
  put (sink, 30, "0");
}

static void
start (LumSink *sink, const char *type, int code, const char *value)
{
  put (sink, 0, type);
  put (sink, code, value);
}

static void
put_header (LumSink *sink, const LumShop *shop)
{
  start (sink, "SECTION", 2, "HEADER");
  put (sink, 9, "$ACADVER");
  put (sink, 1, "AC1009");
  put (sink, 9, "$INSUNITS");
  put (sink, 70, "4");
  put (sink, 9, "$EXTMIN");
  put_point (sink, (LumPoint){ 0, 0 });
  put (sink, 9, "$EXTMAX");
  put_point (sink, (LumPoint){ lum_box_width (shop->sheet), lum_box_height (shop->sheet) });
  put (sink, 0, "ENDSEC");
}

static void
put_layer (LumSink *sink, const char *name, int color)
{
  start (sink, "LAYER", 2, name);
  put (sink, 70, "0");
  put (sink, 62, LUM_NUMBER (color, 0));
  put (sink, 6, "CONTINUOUS");
}

static void
put_tables (LumSink *sink, const LumShop *shop)
{
  start (sink, "SECTION", 2, "TABLES");
  start (sink, "TABLE", 2, "LTYPE");
  put (sink, 70, "1");
  start (sink, "LTYPE", 2, "CONTINUOUS");
  put (sink, 70, "0");
  put (sink, 3, "Solid");
  put (sink, 72, "65");
  put (sink, 73, "0");
  put (sink, 40, "0");
  put (sink, 0, "ENDTAB");

  start (sink, "TABLE", 2, "LAYER");
  put (sink, 70, LUM_NUMBER (g_strv_length ((GStrv) lum_shop_cut_layers (shop)) + 3, 0));
  for (const char *const *layer = lum_shop_cut_layers (shop); *layer != NULL; layer++)
    put_layer (sink, *layer, RED);
  put_layer (sink, "HOLES", BLUE);
  put_layer (sink, "LABELS", GREEN);
  put_layer (sink, "ARTWORK", GREY);
  put (sink, 0, "ENDTAB");
  put (sink, 0, "ENDSEC");
}

static void
put_contours (LumSink *sink, const LumShop *shop, const char *layer, const LumContours *contours)
{
  for (guint i = 0; i < contours->len; i++)
    {
      const LumContour *contour = contours->pdata[i];

      start (sink, "POLYLINE", 8, layer);
      put (sink, 66, "1");
      put_point (sink, (LumPoint){ 0, 0 });
      put (sink, 70, contour->closed ? "1" : "0");
      for (guint k = 0; k < contour->points->len; k++)
        {
          start (sink, "VERTEX", 8, layer);
          put_point (sink, lum_affine_apply (&shop->to_bed, lum_contour_point (contour, k)));
        }
      start (sink, "SEQEND", 8, layer);
    }
}

static gboolean
write_dxf (LumExportJob *job, GError **error)
{
  g_auto (LumShop) shop = { 0 };
  LumSink *sink = job->sink;

  if (!lum_shop_init (&shop, job, error))
    return FALSE;

  g_autoptr (LumContours) artwork = lum_shop_dup_artwork (&shop);
  put_header (sink, &shop);
  put_tables (sink, &shop);
  start (sink, "SECTION", 2, "ENTITIES");
  for (const char *const *layer = lum_shop_cut_layers (&shop); *layer != NULL; layer++)
    put_contours (sink, &shop, *layer, shop.survey->cut);
  put_contours (sink, &shop, "ARTWORK", artwork);

  for (guint32 i = 0; i < shop.pixels->n; i++)
    {
      LumPoint center = lum_affine_apply (&shop.to_bed, lum_pixels_point (shop.pixels, i));

      start (sink, "CIRCLE", 8, "HOLES");
      put_point (sink, center);
      put (sink, 40, LUM_NUMBER (shop.hole / 2, 4));
      start (sink, "TEXT", 8, "LABELS");
      put_point (sink, (LumPoint){ center.x - shop.hole / 2,
                                   center.y - shop.hole / 2 - 1.2 * shop.label_size });
      put (sink, 40, LUM_NUMBER (shop.label_size, 4));
      put (sink, 1, LUM_NUMBER (i, 0));
      if (!lum_task_step (job->task, (double) i / shop.pixels->n, error))
        return FALSE;
    }
  put (sink, 0, "ENDSEC");
  put (sink, 0, "EOF");
  return TRUE;
}

const LumExportKind lum_export_dxf = {
  .kind = { .role = LUM_ROLE_EXPORT,
            .id = "dxf",
            .label = N_ ("DXF Drawing"),
            .help = N_ ("At true scale in mm, with layers for the cuts, the holes, their numbers "
                        "and the artwork"),
            .sections = { &lum_section_side } },
  .suffixes = "dxf",
  .shelf = LUM_SHELF_WORKSHOP,
  .write = write_dxf,
};

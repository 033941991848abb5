/* WLED looks for the bytes "map":[ and splits on commas, so the map has no spaces and comes last.
 */
#include "lum-cell-map.h"

#define MAX_SIDE 255

static gboolean
write_ledmap (LumExportJob *job, GError **error)
{
  g_auto (LumCellMap) map = { 0 };

  if (!lum_cell_map_init (&map, job, MAX_SIDE, error))
    return FALSE;
  lum_sink_printf (job->sink, "{\"n\":\"Sign\",\"width\":%d,\"height\":%d,\"map\":[", map.columns,
                   map.rows);
  for (int i = 0; i < map.columns * map.rows; i++)
    lum_sink_printf (job->sink, "%s%d", i > 0 ? "," : "", map.pixels[i]);
  lum_sink_print (job->sink, "]}\n");
  return TRUE;
}

const LumExportKind lum_export_ledmap = {
  .kind = { .role = LUM_ROLE_EXPORT,
            .id = "ledmap",
            .label = N_ ("WLED Ledmap"),
            .help = N_ ("For WLED’s own 2D effects; upload it as ledmap.json, and do not apply it "
                        "to live data"),
            .sections = { &lum_section_cells } },
  .suffixes = "json",
  .shelf = LUM_SHELF_MAPS,
  .write = write_ledmap,
};

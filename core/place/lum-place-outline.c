/* Pixels along each edge, or along each line of a part drawn with a pen. */
#include "lum-placer.h"

gboolean
lum_place_outline (LumPlacer *placer, GError **error)
{
  const LumPiece *piece = placer->piece;
  g_autoptr (LumRegion) inner =
      lum_piece_is_pen (piece) ? NULL : lum_region_offset (piece->region, -placer->settings.inset);
  g_autoptr (LumContours) contours =
      inner != NULL ? lum_region_edges (inner) : g_ptr_array_ref (piece->part->lines);

  lum_placer_use_group (placer, piece->part->name);
  for (guint i = 0; i < contours->len; i++)
    {
      guint32 first = placer->pixels->n;

      if (!lum_placer_follow_one (placer, contours->pdata[i], LUM_LINE_SPACING, error))
        return FALSE;
      if (placer->pixels->n > first)
        {
          g_autofree char *name = g_strdup_printf ("outline %u", ++placer->n_outlines);
          lum_placer_collect (placer, name, first);
        }
    }
  return TRUE;
}

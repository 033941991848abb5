/* io/import/svg/lum-svg.h: SVG artwork. */
#pragma once

#include "geometry/lum-painting.h"

/* Returns: (transfer full): what the file shows, in mm on its page; or NULL. Loads nothing from
 * other files or the network. What is skipped is noted in @task. */
LumOutline *lum_svg_read (GBytes *bytes, LumTask *task, GError **error);

/* For lum_svg_read(): adds to @painting the coats on @page in SVG that Cairo wrote. */
gboolean lum_svg_read_flat (const GByteArray *flat, LumAffine to_mm, LumBox page,
                            LumPainting *painting, LumTask *task, GError **error);

/* core/geometry/lum-path-data.h: paths written as in SVG, with the commands M, L, C and Z. */
#pragma once

#include "lum-contour.h"
#include "lum-error.h"

/* Returns: (transfer full): the contours, with curves flattened to within @tolerance; or NULL. A
 * move that nothing follows makes no contour. */
LumContours *lum_path_data_flatten (const char *data, double tolerance, GError **error);

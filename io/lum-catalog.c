#include "lum-catalog.h"
#include "export/lum-export.h"
#include "import/lum-import.h"
#include "media/lum-clip-video.h"
#include "output/lum-output.h"
#include "text/lum-shape-text.h"

/* clang-format off */
LumCatalog lum_catalog[] = {
  &lum_kind_sign,

  &lum_shape_art.kind,
  &lum_shape_text.kind,
  &lum_shape_grid.kind,

  &lum_clip_video.kind,
  &lum_clip_solid.kind,
  &lum_clip_chase.kind,
  &lum_clip_text.kind,

  &lum_output_adalight.kind,
  &lum_output_glediator.kind,

  &lum_export_preview.kind,
  &lum_export_program.kind,
  &lum_export_points.kind,
  &lum_export_frames.kind,
  &lum_export_drive.kind,

  NULL,
};
/* clang-format on */

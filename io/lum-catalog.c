#include "lum-catalog.h"
#include "commands/lum-command.h"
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
  &lum_shape_points.kind,
  &lum_shape_rectangle.kind,
  &lum_shape_ellipse.kind,
  &lum_shape_polygon.kind,
  &lum_shape_path.kind,

  &lum_clip_video.kind,
  &lum_clip_solid.kind,
  &lum_clip_chase.kind,
  &lum_clip_text.kind,

  &lum_output_adalight.kind,
  &lum_output_glediator.kind,

  &lum_export_preview.kind,
  &lum_export_program.kind,
  &lum_export_pdf.kind,
  &lum_export_dxf.kind,
  &lum_export_svg.kind,
  &lum_export_gcode.kind,
  &lum_export_points.kind,
  &lum_export_mask.kind,
  &lum_export_xmodel.kind,
  &lum_export_ledmap.kind,
  &lum_export_pixelblaze.kind,
  &lum_export_frames.kind,
  &lum_export_drive.kind,

  &lum_command_transform.kind,
  &lum_command_align.kind,
  &lum_command_distribute.kind,
  &lum_command_duplicate.kind,
  &lum_command_reshape.kind,
  &lum_command_move_pixels.kind,
  &lum_command_add_pixel.kind,
  &lum_command_delete_pixels.kind,
  &lum_command_reset_pixels.kind,
  &lum_command_group.kind,
  &lum_command_wire.kind,
  &lum_command_reverse.kind,
  &lum_command_budget.kind,

  NULL,
};
/* clang-format on */

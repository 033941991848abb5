core_sources = files(
  'geometry/lum-contour.c',
  'geometry/lum-edge-index.c',
  'geometry/lum-outline.c',
  'geometry/lum-painting.c',
  'geometry/lum-path-data.c',
  'geometry/lum-point-grid.c',
  'geometry/lum-point.c',
  'geometry/lum-region.c',
  'geometry/lum-track.c',
  'lum-color.c',
  'lum-document.c',
  'lum-edit.c',
  'lum-error.c',
  'lum-history.c',
  'lum-item.c',
  'lum-kind.c',
  'lum-layout.c',
  'lum-param.c',
  'lum-pixels.c',
  'lum-settings.c',
  'lum-shape.c',
  'lum-sign.c',
  'lum-task.c',
  'lum-time.c',
  'lum-two-wire.c',
  'place/lum-place-lattice.c',
  'place/lum-place-outline.c',
  'place/lum-place.c',
  'place/lum-placer.c',
  'shapes/lum-shape-grid.c',
)

core_public = [dependency('glib-2.0', version: '>= 2.74'), cc.find_library('m', required: false)]

core_lib = static_library('luminote-core', core_sources,
  dependencies: [core_public, dependency('geos', version: '>= 3.11')],
)

core_dep = declare_dependency(link_with: core_lib, include_directories: '.', dependencies: core_public)

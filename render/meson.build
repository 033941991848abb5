render_sources = files(
  'effects/lum-clip-chase.c',
  'effects/lum-clip-solid.c',
  'lum-clip.c',
  'lum-draw.c',
  'lum-drive.c',
  'lum-projection.c',
  'lum-renderer.c',
  'lum-sampler.c',
  'lum-show-current.c',
  'plan/lum-plan.c',
  'sim/lum-glow.c',
  'sim/lum-simulator.c',
  'text/lum-clip-text.c',
  'text/lum-shape-text.c',
  'text/lum-type.c',
)

render_public = [core_dep, dependency('cairo'), dependency('pangocairo', version: '>= 1.50')]

render_lib = static_library('luminote-render', render_sources, dependencies: render_public)

render_dep = declare_dependency(link_with: render_lib, include_directories: '.', dependencies: render_public)

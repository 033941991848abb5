cli_sources = files(
  'cli/lum-cli-check.c',
  'cli/lum-cli-color.c',
  'cli/lum-cli-edit.c',
  'cli/lum-cli-export.c',
  'cli/lum-cli-info.c',
  'cli/lum-cli-kinds.c',
  'cli/lum-cli-main.c',
  'cli/lum-cli-matrix.c',
  'cli/lum-cli-outputs.c',
  'cli/lum-cli-play.c',
  'cli/lum-cli-print.c',
  'cli/lum-cli-survey.c',
  'cli/lum-cli-verify.c',
)

cli = executable('luminote-cli', cli_sources, 'lum-locale.c',
  dependencies: [io_dep, dependency('json-glib-1.0')],
  install: true,
)

if get_option('gui')
  window = executable('luminote', 'lum-main.c', 'lum-locale.c', dependencies: ui_dep, install: true)
endif

ui_sources = files(
  'canvas/lum-canvas.c',
  'canvas/lum-preview.c',
  'canvas/lum-rulers.c',
  'canvas/lum-viewport.c',
  'dialogs/lum-budget-card.c',
  'dialogs/lum-budget-dialog.c',
  'dialogs/lum-choose-file.c',
  'dialogs/lum-export-dialog.c',
  'dialogs/lum-groups-dialog.c',
  'dialogs/lum-import-dialog.c',
  'dialogs/lum-sketch.c',
  'dialogs/lum-survey-dialog.c',
  'form/lum-field-picked.c',
  'form/lum-field-typed.c',
  'form/lum-form.c',
  'lum-application.c',
  'lum-clipboard.c',
  'lum-menus.c',
  'lum-window-actions.c',
  'lum-window-editing.c',
  'lum-window-files.c',
  'lum-window.c',
  'model/lum-additions.c',
  'model/lum-mailbox.c',
  'model/lum-playback.c',
  'model/lum-requests.c',
  'model/lum-session.c',
  'model/lum-surveyor.c',
  'model/lum-work.c',
  'panels/lum-inspector.c',
  'panels/lum-notice.c',
  'panels/lum-sidebar.c',
  'panels/lum-status-bar.c',
  'panels/lum-transport.c',
  'tools/lum-editor.c',
  'tools/lum-marks.c',
  'tools/lum-tool-curves.c',
  'tools/lum-tool-draw.c',
  'tools/lum-tool-pixels.c',
  'tools/lum-tool-select.c',
)

ui_resources = import('gnome').compile_resources('lum-resources', 'luminote.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'lum',
  extra_args: '--manual-register',
)

ui_public = [
  io_dep,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]

# Later versions deprecate calls that 4.8 has no replacement for.
ui_args = [
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
]

ui_lib = static_library('luminote-ui', ui_sources, ui_resources, dependencies: ui_public, c_args: ui_args)

ui_dep = declare_dependency(
  link_with: ui_lib,
  include_directories: '.',
  dependencies: ui_public,
  compile_args: ui_args,
)

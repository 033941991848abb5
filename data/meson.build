example = custom_target('cafe',
  output: 'cafe.lumi',
  command: [find_program('examples/cafe.sh'), cli, '@OUTPUT@'],
  depend_files: files('examples/cafe.sh', 'examples/cup.svg', 'examples/steam.svg'),
  # A sanitised build looks for leaks in the tests, which know the libraries' own.
  env: {'ASAN_OPTIONS': 'detect_leaks=0'},
  build_by_default: true,
  install: true,
  install_dir: pkgdatadir / 'examples',
)

configure_file(
  input: 'luminote-play@.service.in',
  output: 'luminote-play@.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: get_option('prefix') / 'lib/systemd/system',
)

if get_option('gui')
  i18n.merge_file(
    input: app_id + '.desktop.in',
    output: app_id + '.desktop',
    type: 'desktop',
    po_dir: '../po',
    install: true,
    install_dir: get_option('datadir') / 'applications',
  )
  install_data('icons' / app_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
endif

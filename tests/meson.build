test_support = declare_dependency(
  link_with: static_library('test-support', 'support/lum-test.c', dependencies: io_dep),
  include_directories: 'support',
  dependencies: io_dep,
)

pretend_uart = shared_module('pretend-uart', 'support/pretend-uart.c',
  dependencies: cc.find_library('dl', required: false),
  override_options: ['b_sanitize=none'],
)

test_env = {
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'G_SLICE': 'always-malloc',
  'LUMINOTE_CLI': cli.full_path(),
  'LUMINOTE_PRETEND_UART': pretend_uart.full_path(),
  'LUMINOTE_SAMPLES': meson.project_source_root() / '../shared/samples',
  # Both only cost time here.
  'MALLOC_PERTURB_': '0',
  'OPENBLAS_NUM_THREADS': '1',
  'PYTHONDONTWRITEBYTECODE': '1',
  # A sanitiser's exit status must not pass for the program's own "failed".
  'ASAN_OPTIONS': 'verify_asan_link_order=0:exitcode=99',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'TSAN_OPTIONS': 'ignore_noninstrumented_modules=1:exitcode=99:suppressions=' + meson.current_source_dir() / 'support/threads.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
}

foreach name : ['color', 'edits', 'effects', 'geometry', 'params', 'pipeline', 'two-wire']
  test(name, executable('test-' + name, 'unit/test-@0@.c'.format(name), dependencies: test_support),
    env: test_env, protocol: 'tap', suite: 'unit', timeout: 300)
endforeach

glpk = cc.find_library('glpk', has_headers: 'glpk.h', required: false)
if glpk.found()
  executable('bench-stages', 'bench/bench-stages.c', dependencies: [io_dep, glpk])
  test('solver', executable('test-solver', 'unit/test-solver.c', dependencies: [test_support, glpk]),
    env: test_env, protocol: 'tap', suite: 'unit', timeout: 300)
else
  test('solver', find_program('support/skip'), args: 'needs GLPK, which scripts/test installs', suite: 'unit')
endif

# The distribution's modules belong to its own Python, which need not be first on the path.
python = disabler()
foreach candidate : ['/usr/bin/python3', 'python3']
  found = find_program(candidate, required: false)
  if is_disabler(python) and found.found()
    if run_command(found, '-c', 'import ezdxf, numpy, PIL, pytest, shapely, zstandard', check: false).returncode() == 0
      python = found
    endif
  endif
endforeach

# A quick run leaves these out. They go over code that the others run too.
long_tests = ['desktop', 'jobs', 'safety', 'show']

cli_tests = [
  'color', 'content', 'desktop', 'drive', 'editing', 'effects', 'framing', 'import', 'layout', 'live', 'making',
  'network', 'paths', 'placement', 'program', 'project', 'safety', 'schedule', 'sequence', 'simulator', 'text',
  'threads', 'timeline', 'verify', 'virtual',
]
subdir('fuzz')
foreach name : cli_tests
  if not is_disabler(python) and find_program('ffmpeg', required: false).found()
    test(name, python,
      args: ['-m', 'pytest', '-q', '-rs', '-p', 'no:cacheprovider', files('cli/test_@0@.py'.format(name))],
      env: test_env, depends: [cli, examples, pretend_uart], suite: ['cli'] + (name in long_tests ? ['long'] : []),
      timeout: 600)
  else
    test(name, find_program('support/skip'), args: 'needs the packages that scripts/test installs', suite: 'cli')
  endif
endforeach

if get_option('gui')
  window_support = declare_dependency(
    link_whole: static_library('robot', 'support/lum-robot.c', 'support/lum-user.c', dependencies: ui_dep),
    dependencies: [test_support, ui_dep],
  )
  executable('bench-window', 'bench/bench-window.c', dependencies: window_support)

  foreach name : ['desktop', 'editor', 'jobs', 'live', 'program', 'show', 'site', 'window']
    program = executable('test-' + name, 'window/test-@0@.c'.format(name), dependencies: window_support)
    # GTK frees little of its own at exit, so leaks are looked for in the other suites only.
    test(name, find_program('support/with-display'), args: program, depends: examples,
      env: test_env + {'ASAN_OPTIONS': 'detect_leaks=0'}, suite: ['window'] + (name in long_tests ? ['long'] : []),
      timeout: 600)
  endforeach
endif

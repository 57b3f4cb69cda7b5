programs = {
  'free-memory': files('test-free-memory.c'),
  'job': files('test-job.c'),
  'options': files('test-options.c'),
  'quantile': files('test-quantile.c'),
}

test('faults',
  executable('test-faults', 'test-faults.c', dependencies: suite,
    link_args: '-Wl,--wrap=matting_alloc,--wrap=matting_alloc0'),
  suite: ['solver', 'core'], timeout: 600, env: solver_test_environment)

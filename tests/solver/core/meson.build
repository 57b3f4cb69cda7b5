solver_tests += {
  'options': files('test-options.c'),
  'job': files('test-job.c'),
}

test('faults',
  executable('test-faults', 'test-faults.c', dependencies: suite,
    link_args: '-Wl,--wrap=matting_alloc,--wrap=matting_alloc0'),
  suite: 'solver', timeout: 600, env: solver_test_environment)

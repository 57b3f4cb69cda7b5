solver_tests += {
  'options': files('test-options.c'),
  'job': files('test-job.c'),
}

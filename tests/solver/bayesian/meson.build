solver_tests += {
  'band': files('band.c'),
}

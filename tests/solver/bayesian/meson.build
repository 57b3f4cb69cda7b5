solver_tests += {
  'band': files('band.c'),
  'bayesian': files('bayesian.c'),
  'colours': files('colours.c'),
  'screen': files('screen.c'),
}

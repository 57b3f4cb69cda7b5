solver_sources += files(
  'bayesian.c',
  'difference.c',
  'screen.c',
)

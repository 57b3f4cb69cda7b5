solver_sources += files(
  'bayesian.c',
  'clusters.c',
  'difference.c',
  'map.c',
  'march.c',
  'rings.c',
  'screen.c',
  'window.c',
)

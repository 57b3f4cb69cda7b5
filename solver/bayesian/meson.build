solver_sources += files(
  'bayesian.c',
  'clusters.c',
  'map.c',
  'march.c',
  'rings.c',
  'window.c',
)

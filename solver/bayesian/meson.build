solver_sources += files(
  'bayesian.c',
  'clusters.c',
  'difference.c',
  'map.c',
  'march.c',
  'rings.c',
  'screen-key.c',
  'screen-model.c',
  'screen-trimap.c',
  'screen.c',
  'window.c',
)

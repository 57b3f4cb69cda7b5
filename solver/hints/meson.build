solver_sources += files(
  'alpha.c',
  'copy.c',
  'corrections.c',
  'diagnosis.c',
  'fit.c',
  'hints.c',
  'labels.c',
  'mask.c',
  'scale.c',
  'turn.c',
)

solver_sources += files(
  'copy.c',
  'diagnosis.c',
  'hints.c',
)

solver_sources += files(
  'automatic.c',
)

solver_sources += files(
  'colours.c',
)

solver_sources += files(
  'cut.c',
  'distance.c',
  'fill.c',
  'islands.c',
)

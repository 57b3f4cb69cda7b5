solver_sources += files(
  'blur.c',
  'cut.c',
  'distance.c',
  'fill.c',
  'islands.c',
  'morphology.c',
  'pieces.c',
)

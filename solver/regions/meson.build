solver_sources += files(
  'blur.c',
  'cut.c',
  'distance.c',
  'fill.c',
  'graph-cut.c',
  'graph-paths.c',
  'graph-spread.c',
  'graph.c',
  'islands.c',
  'morphology.c',
  'pieces.c',
)

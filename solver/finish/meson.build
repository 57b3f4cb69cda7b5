solver_sources += files(
  'edge.c',
  'finish.c',
  'specks.c',
)

solver_sources += files(
  'debris.c',
  'edge.c',
  'finish.c',
  'specks.c',
)

solver_sources += files(
  'colours.c',
  'nodes.c',
)

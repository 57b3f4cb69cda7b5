solver_sources += files(
  'colours.c',
  'fill.c',
  'nodes.c',
)

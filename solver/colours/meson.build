solver_sources += files(
  '../hints/band-probe.c',
  '../hints/band.c',
  '../hints/distance.c',
  'colours.c',
  'fill.c',
  'grid.c',
)

solver_sources += files(
  'band.c',
  'located.c',
  'probe.c',
)

solver_sources += files(
  'band.c',
  'probe.c',
)

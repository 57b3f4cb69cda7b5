solver_sources += files(
  'band-probe.c',
  'band.c',
  'copy.c',
  'diagnosis.c',
  'distance.c',
  'hints.c',
)

solver_sources += files(
  'multi-image.c',
)

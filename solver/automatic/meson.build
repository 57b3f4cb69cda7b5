solver_sources += files(
  'automatic.c',
  'colour-model.c',
  'posterior.c',
  'samples.c',
  'texture.c',
)

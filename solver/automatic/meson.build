solver_sources += files(
  'automatic.c',
  'blemishes.c',
  'colour-model.c',
  'posterior.c',
  'samples.c',
  'texture.c',
  'touch-up.c',
)

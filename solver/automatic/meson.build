solver_sources += files(
  'automatic.c',
  'blemishes.c',
  'colour-model.c',
  'finish.c',
  'posterior.c',
  'samples.c',
  'texture.c',
)

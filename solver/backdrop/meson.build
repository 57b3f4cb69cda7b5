solver_sources += files(
  'difference-mask.c',
  'difference-trimap.c',
  'difference.c',
  'screen-key.c',
  'screen-model.c',
  'screen-trimap.c',
  'screen.c',
)

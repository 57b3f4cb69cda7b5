programs = {
  'multi-image': files('test-multi-image.c'),
  'regression': files('test-regression.c'),
}

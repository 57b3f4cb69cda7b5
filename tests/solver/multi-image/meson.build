programs = {
  'multi-image': files('test-multi-image.c', 'fixture.c'),
  'misfits': files('test-misfits.c', 'fixture.c'),
  'real-frames': files('test-real-frames.c', 'fixture.c'),
  'regression': files('test-regression.c'),
}

programs = {
  'coarse': files('test-coarse.c'),
}

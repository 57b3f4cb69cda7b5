programs = {
  'automatic': files('test-automatic.c'),
}

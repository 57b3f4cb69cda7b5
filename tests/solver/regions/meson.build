programs = {
  'distance': files('test-distance.c'),
}

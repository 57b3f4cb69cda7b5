programs = {
  'band': files('test-band.c'),
}

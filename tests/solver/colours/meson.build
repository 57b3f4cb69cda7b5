programs = {
  'colours': files('test-colours.c'),
}

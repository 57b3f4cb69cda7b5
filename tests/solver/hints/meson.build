programs = {
  'hints': files('test-hints.c'),
}

programs = {
  'hints': files('lossy.c', 'test-hints.c'),
  'masks': files('lossy.c', 'test-masks.c'),
}

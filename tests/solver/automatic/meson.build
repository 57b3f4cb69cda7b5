programs = {
  'automatic': files('test-automatic.c'),
  'prior': files('test-prior.c'),
}

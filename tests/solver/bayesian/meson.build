programs = {
  'bayesian': files('test-bayesian.c'),
}

programs = {
  'finish': files('test-finish.c'),
}

bench_topics += {
  'colours': files('colours.c', 'subject.c'),
  'screen': files('screen.c', 'subject.c'),
}

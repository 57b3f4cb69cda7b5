bench_topics += {
  'screen': files('screen.c'),
  'clean-plate': files('clean-plate.c'),
}

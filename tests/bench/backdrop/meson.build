bench_topics += {
  'screen': files('screen.c'),
  'paper': files('paper.c'),
  'clean-plate': files('clean-plate.c'),
}

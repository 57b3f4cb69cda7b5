bench_topics += {
  'screen': files('screen.c'),
  'paper': files('paper.c'),
  'backdrop-speed': files('speed.c'),
  'clean-plate': files('clean-plate.c'),
}

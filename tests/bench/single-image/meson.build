bench_topics += {
  'single-image': files('single-image.c'),
  'large': files('large.c'),
  'gradients': files('gradients.c'),
}

bench_topics += {
  'single-image': files('single-image.c'),
  'large': files('large.c'),
  'levels': files('levels.c'),
  'gradients': files('gradients.c'),
}

bench_topics += {
  'single-image': files('single-image.c'),
  'large': files('large.c'),
  'versions': files('versions.c'),
  'levels': files('levels.c'),
  'gradients': files('gradients.c'),
}

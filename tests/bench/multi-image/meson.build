bench_topics += {
  'multi-image': files('multi-image.c'),
  'bursts': files('bursts.c'),
}

sequence = files('../../solver/multi-image/sequence.c')
bench_topics += {
  'multi-image': files('multi-image.c') + sequence,
  'clean-plate': files('clean-plate.c') + sequence,
}

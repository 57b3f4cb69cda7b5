solver_tests += {
  'difference': files('difference.c', 'sequence.c'),
  'multi-image': files('multi-image.c', 'sequence.c'),
  'multi-image-parts': files('parts.c', 'sequence.c'),
}

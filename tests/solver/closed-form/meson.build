solver_tests += {
  'laplacian': files('test-laplacian.c', 'dense.c'),
  'closed-form': files('test-closed-form.c', 'dense.c'),
  'levels': files('test-levels.c'),
  'guides': files('test-guides.c', 'dense.c'),
}

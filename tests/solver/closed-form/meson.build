programs = {
  'closed-form': files('test-closed-form.c', 'dense.c'),
  'guides': files('test-guides.c', 'dense.c'),
  'laplacian': files('test-laplacian.c', 'dense.c'),
  'levels': files('test-levels.c'),
}

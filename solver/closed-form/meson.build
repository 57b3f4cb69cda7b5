solver_sources += files(
  'closed-form.c',
  'coarse-to-fine.c',
  'enlarge.c',
  'guides.c',
  'laplacian.c',
  'settle.c',
  'solve.c',
)

solver_sources += files(
  'closed-form.c',
  'coarse-to-fine.c',
  'enlarge.c',
  'guides.c',
  'laplacian.c',
  'polish.c',
  'settle.c',
  'solve.c',
)

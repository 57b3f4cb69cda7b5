solver_sources += files(
  'closed-form.c',
  'guides.c',
  'laplacian.c',
  'solve.c',
)

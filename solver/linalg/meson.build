solver_sources += files(
  'cholesky.c',
  'coarse.c',
  'conjugate-gradients.c',
  'dissection.c',
  'eigenvectors.c',
  'galerkin.c',
  'grid.c',
  'multigrid.c',
  'pattern.c',
  'stencil.c',
)

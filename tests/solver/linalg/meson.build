programs = {
  'coarse': files('test-coarse.c'),
}

test('eigenvectors',
  executable('test-eigenvectors', 'test-eigenvectors.c', dependencies: suite,
    link_args: '-Wl,--wrap=LAPACKE_dsyev_work'),
  suite: ['solver', 'linalg'], env: solver_test_environment)

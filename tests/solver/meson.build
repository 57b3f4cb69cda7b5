# Programs run side by side, so their idle threads must not spin.
solver_test_environment = {'OMP_WAIT_POLICY': 'passive'}

# Each folder adds its programs, as name: sources.
solver_tests = {}
subdir('core')
subdir('closed-form')
subdir('automatic')
subdir('hints')
subdir('bayesian')
subdir('multi-image')

foreach name, sources : solver_tests
  test(name, executable('test-' + name, sources, dependencies: suite),
    suite: 'solver', timeout: 600, env: solver_test_environment)
endforeach

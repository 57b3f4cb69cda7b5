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
    suite: 'solver', timeout: 600, is_parallel: false)
endforeach

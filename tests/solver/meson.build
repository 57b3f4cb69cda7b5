# Programs run side by side, so their idle threads must not spin.
solver_test_environment = {'OMP_WAIT_POLICY': 'passive'}

# The folders mirror the solver's. Each sets its `programs`, as name: sources, and is a suite.
foreach folder : solver_folders
  subdir(folder)
  foreach name, sources : programs
    test(name, executable('test-' + name, sources, dependencies: suite),
      suite: ['solver', folder], timeout: 600, env: solver_test_environment)
  endforeach
endforeach

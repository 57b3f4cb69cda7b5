solver_tests += {'automatic': files('test-automatic.c')}

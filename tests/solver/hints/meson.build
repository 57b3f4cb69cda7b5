solver_tests += {'hints': files('hints.c')}

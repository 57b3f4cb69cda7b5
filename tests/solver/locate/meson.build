programs = {'locate': files('test-locate.c')}

bench_topics += {'colours': files('colours.c')}

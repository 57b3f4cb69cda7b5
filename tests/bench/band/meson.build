bench_topics += {'band': files('band.c')}

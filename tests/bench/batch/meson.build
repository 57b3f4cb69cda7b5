bench_topics += {'batch': files('batch.c')}

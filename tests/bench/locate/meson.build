bench_topics += {'gestures': files('gestures.c')}

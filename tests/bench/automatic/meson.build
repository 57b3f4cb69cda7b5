bench_topics += {'camera': files('camera.c')}

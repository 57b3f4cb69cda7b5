bench_dependencies += preview
bench_topics += {'preview': files('preview.c')}

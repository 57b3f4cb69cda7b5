executable('make-job-pictures', 'make-job-pictures.c', dependencies: support)

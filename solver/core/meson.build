solver_sources += files(
  'buffers.c',
  'error.c',
  'job.c',
  'memory.c',
  'options.c',
  'parameters.c',
  'pixel.c',
  'progress.c',
  'shrink.c',
  'tame.c',
)

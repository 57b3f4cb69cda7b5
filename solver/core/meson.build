solver_sources += files(
  'arena.c',
  'buffers.c',
  'error.c',
  'job.c',
  'memory.c',
  'options.c',
  'parameters.c',
  'pixel.c',
  'progress.c',
  'rows.c',
  'shrink.c',
  'tame.c',
)

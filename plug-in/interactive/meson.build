interactive_sources = files(
  'entries.c',
  'guess-layers.c',
  'kept-hints.c',
  'runs.c',
  'settings.c',
  'sources.c')

interactive_sources = files(
  'entries.c',
  'guess-layers.c',
  'kept-hints.c',
  'made-mask.c',
  'packing.c',
  'runs.c',
  'settings.c',
  'sources.c',
  'visit.c')

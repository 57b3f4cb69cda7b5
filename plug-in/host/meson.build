libgimp = declare_dependency(include_directories: 'gimp-' + gimp_major, dependencies: gimp)
launch_source = files('launch.c')
host_sources = files(
  'application.c',
  'display.c',
  'edits.c',
  'export.c',
  'failure.c',
  'items.c',
  'loaders.c',
  'metadata.c',
  'notes.c',
  'pixels.c',
  'preferences.c',
  'rendering.c',
  'serving.c',
  'thumbnail.c',
  'gimp-' + gimp_major / 'pdb.c',
  'gimp-' + gimp_major / 'savers.c',
  'gimp-' + gimp_major / 'version.c')

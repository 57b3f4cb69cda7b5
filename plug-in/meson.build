# GIMP looks in lib/, whatever the system's libdir is.
plug_in_folder = 'lib/gimp/2.0/plug-ins/matting'
documents_folder = get_option('datadir') / 'doc' / meson.project_name()

# What the plug-in and the command share. It knows nothing of libgimp.
common = declare_dependency(
  link_with: static_library('common',
    'common/help.c',
    'common/options.c',
    'common/output-file.c',
    'common/paths.c',
    'common/protocol.c',
    c_args: strict_warnings + [
      '-DPREFIX="@0@"'.format(get_option('prefix')),
      '-DPLUG_IN_FOLDER="@0@"'.format(plug_in_folder),
      '-DMANUAL_FOLDER="@0@"'.format(documents_folder / 'manual'),
      '-DLOCALE_FOLDER="@0@"'.format(get_option('localedir')),
    ],
    dependencies: solver),
  include_directories: '.',
  dependencies: solver)

truncation_source = files('files/truncation.c')
plug_in = executable('matting',
  'aids.c',
  'calls.c',
  'files/file.c',
  'files/load.c',
  'files/save.c',
  'files/worker.c',
  'guess.c',
  'hints-layer.c',
  'interactive.c',
  'items.c',
  'main.c',
  'output.c',
  'photo.c',
  'pixels.c',
  'settings.c',
  'sources.c',
  'task.c',
  truncation_source,
  c_args: strict_warnings,
  dependencies: [common, ui],
  install: true,
  install_dir: plug_in_folder)

# In a folder of its own, since GIMP runs every program that lies beside the plug-in.
subdir('command')

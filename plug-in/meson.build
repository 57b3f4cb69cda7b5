# The same place under our prefix as under GIMP's own, which need not be the system's libdir.
gimp = dependency('gimp-@0@.0'.format(gimp_major), include_type: 'system')
gimp_prefix = gimp.get_variable(pkgconfig: 'prefix') + '/'
gimp_library = gimp.get_variable(pkgconfig: 'gimplibdir')
if gimp_library.startswith(gimp_prefix)
  gimp_library = (':' + gimp_library).replace(':' + gimp_prefix, '')
endif
plug_in_folder = gimp_library / 'plug-ins/matting'
# Such as 2.10, which is also the name of its profile.
gimp_series = '@0@.@1@'.format(gimp_major, gimp.version().split('.')[1])
configure_file(output: 'gimp-series', command: ['echo', gimp_series], capture: true)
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

subdir('formats')
subdir('host')
subdir('interactive')
plug_in = executable('matting',
  'files/calls.c',
  'files/compose.c',
  'files/file-job.c',
  'files/load.c',
  'files/product.c',
  'files/save.c',
  'files/worker.c',
  'procedures/calls.c',
  'procedures/guides.c',
  'procedures/layer-job.c',
  'procedures/photo.c',
  'procedures/problem.c',
  'procedures/result-layers.c',
  'procedures/trimap-layer.c',
  'main.c',
  'signatures.c',
  host_sources,
  interactive_sources,
  c_args: strict_warnings,
  dependencies: [common, formats, libgimp, ui],
  install: true,
  install_dir: plug_in_folder)

# GIMP 3 takes a plug-in only from a folder of the same name.
run_command('sh', '-c', 'mkdir -p "$0" && ln -sf ../../matting "$0"',
  meson.current_build_dir() / 'plug-ins/matting', check: true)

# In a folder of its own, since GIMP runs every program that lies beside the plug-in.
subdir('command')

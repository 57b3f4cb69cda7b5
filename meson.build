project('gimp-matting', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.62',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')

add_project_arguments(
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DMATTING_VERSION="@0@"'.format(meson.project_version()),
  # Neither changes a result; both let loops with roots and comparisons vectorise.
  cc.get_supported_arguments('-fno-math-errno', '-fno-trapping-math'),
  # Vectors pass only between inlined functions, so their calling convention is moot.
  cc.get_supported_arguments('-Wno-psabi'),
  language: 'c')

strict_warnings = cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
  '-Wvla', '-Wundef', '-Wwrite-strings', '-Wpointer-arith')

subdir('solver')

if get_option('plug-in')
  gimp_major = get_option('gimp')
  if gimp_major == 'auto'
    gimp_major = dependency('gimpui-2.0', required: false).found() ? '2' : '3'
  endif
  gimpui = dependency('gimpui-@0@.0'.format(gimp_major), version: '>= 2.10', include_type: 'system')
  subdir('ui')
  subdir('plug-in')
  subdir('po')
  subdir('data')
endif

check = dependency('check', required: get_option('tests'), include_type: 'system')
if check.found()
  subdir('tests')
endif

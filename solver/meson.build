glib = dependency('glib-2.0', version: '>= 2.68', include_type: 'system')
solver_dependencies = [
  glib,
  dependency('lapacke', include_type: 'system'),
  dependency('openmp'),
  cc.find_library('m', required: false),
]

# Not under sanitizers: clones triple the build, and the loader picks one before TSan is ready.
solver_arguments = []
if get_option('b_sanitize') == 'none' and cc.links('''
    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
    int twice(int x) { return 2 * x; }
    int main(void) { return twice(0); }''',
    args: '-Werror', name: 'vector code chosen at run time')
  solver_arguments += '-DHAVE_TARGET_CLONES'
endif

solver_sources = files('methods.c', 'run.c', 'trimap.c')
solver_folders = [
  'core',
  'linalg', 'regions', 'registration',
  'hints', 'locate',
  'closed-form', 'bayesian', 'backdrop', 'multi-image', 'automatic',
  'band', 'finish', 'colours',
]
foreach folder : solver_folders
  subdir(folder)
endforeach

solver = declare_dependency(
  link_with: static_library('matting', solver_sources,
    c_args: strict_warnings + solver_arguments,
    dependencies: solver_dependencies),
  include_directories: '.',
  dependencies: solver_dependencies)

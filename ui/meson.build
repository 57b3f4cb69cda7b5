ui = declare_dependency(
  link_with: static_library('ui', 'dialog.c',
    c_args: strict_warnings,
    dependencies: [solver, gimpui]),
  include_directories: '.',
  dependencies: [solver, gimpui])

support_dependencies = [solver, dependency('gio-2.0', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('gio-2.0', include_type: 'system')]
support = declare_dependency(
  link_with: static_library('support',
    'burst.c', 'camera.c', 'gestures.c',
    'laplacian.c', 'measure.c', 'picture.c', 'scene.c', 'sequence.c', 'solve.c', 'studio.c',
    include_directories: '..',
    dependencies: support_dependencies),
  include_directories: '..',
  dependencies: support_dependencies)

# For programs that include support/suite.h.
suite = declare_dependency(
  link_with: static_library('suite', 'suite.c', dependencies: [support, check]),
  dependencies: [support, check])

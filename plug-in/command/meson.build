command = executable('gimp-matting',
  'arguments.c',
  'interrupt.c',
  'main.c',
  'plan.c',
  'session.c',
  c_args: strict_warnings,
  dependencies: [common, dependency('gimp-2.0', include_type: 'system')],
  install: true)

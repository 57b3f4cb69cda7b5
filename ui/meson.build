# The preview's logic, which knows nothing of GTK.
preview_sources = files(
  'preview/render.c',
  'preview/request.c',
  'preview/session.c',
  'preview/sketch.c',
  'preview/stages.c',
  'preview/stroke.c',
  'preview/tuning.c',
  'preview/viewport.c',
  'preview/worker.c')
ui_headers = include_directories('.')
preview_dependencies = [solver, dependency('gdk-pixbuf-2.0', include_type: 'system')]
preview = declare_dependency(
  link_with: static_library('preview', preview_sources,
    c_args: strict_warnings,
    dependencies: preview_dependencies),
  include_directories: ui_headers,
  dependencies: preview_dependencies)

ui = declare_dependency(
  link_with: static_library('ui',
    'brush-bar.c',
    'canvas.c',
    'controls.c',
    'dialog.c',
    'panel.c',
    'pickers.c',
    'status-bar.c',
    'trimap-dialog.c',
    'view-bar.c',
    'widgets.c',
    c_args: strict_warnings,
    dependencies: [preview, gimpui]),
  dependencies: [preview, gimpui])

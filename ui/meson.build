# The dialog's logic. It knows nothing of GTK.
preview_sources = files(
  'preview/areas.c',
  'preview/groundwork.c',
  'preview/guidance.c',
  'preview/habits.c',
  'preview/material.c',
  'preview/matte.c',
  'preview/options.c',
  'preview/render.c',
  'preview/request.c',
  'preview/retouching.c',
  'preview/session.c',
  'preview/sketch.c',
  'preview/stages.c',
  'preview/stock.c',
  'preview/stroke.c',
  'preview/tuning.c',
  'preview/viewport.c',
  'preview/wording.c',
  'preview/worker.c',
)
ui_headers = include_directories('.')
preview = declare_dependency(
  link_with: static_library('preview', preview_sources,
    c_args: strict_warnings,
    dependencies: solver),
  include_directories: ui_headers,
  dependencies: solver)

toolkit_sources = {'2': ['gtk-2/tablet.c', 'gtk-2/toolkit.c'], '3': ['gtk-3/toolkit.c']}
ui = declare_dependency(
  link_with: static_library('ui',
    'brush-bar.c',
    'canvas.c',
    'controls.c',
    'dialog.c',
    'help.c',
    'monitor.c',
    'number-entry.c',
    'overlays.c',
    'panel.c',
    'pickers.c',
    'status-bar.c',
    'trimap-dialog.c',
    'view-bar.c',
    'widgets.c',
    toolkit_sources[gimp_major],
    c_args: strict_warnings,
    dependencies: [preview, gimpui]),
  dependencies: [preview, gimpui])

install_man('gimp-matting.1')
install_data('org.gimp.GIMP.Plugin.Matting.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo')

# Without cmark-gfm there is no manual to install, and the dialogs have no Help button.
manual = []
if find_program('cmark-gfm', required: false).found()
  manual = custom_target('manual',
    output: 'manual',
    command: [files('../build-aux/make-manual'), meson.project_source_root(), '@OUTPUT@'],
    build_always_stale: true,
    install: true,
    install_dir: documents_folder)
endif

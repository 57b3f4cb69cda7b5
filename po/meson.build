# `po/catalogues refresh` updates the template and the catalogues.
catalogues = import('i18n').gettext(meson.project_name())[0]
test('translations', find_program('catalogues'), args: 'check', suite: 'ui')

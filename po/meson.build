# `po/catalogues refresh` updates the template and the catalogues.
import('i18n').gettext(meson.project_name())
test('translations', find_program('catalogues'), args: 'check', suite: 'ui')

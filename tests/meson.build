subdir('support')
subdir('solver')
if get_option('plug-in')
  subdir('gimp')
  subdir('ui')
  subdir('bench')
endif

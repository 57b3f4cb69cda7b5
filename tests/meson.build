subdir('support')
subdir('solver')
if get_option('plug-in')
  subdir('ui')
  subdir('gimp')
  subdir('bench')
endif

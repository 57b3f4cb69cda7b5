subdir('support')
subdir('solver')
subdir('fit')
if get_option('plug-in')
  subdir('gimp')
  subdir('ui')
  subdir('bench')
endif

subdir('support')
subdir('solver')
subdir('fit')
subdir('pictures')
if get_option('plug-in')
  subdir('gimp')
  subdir('ui')
  subdir('bench')
endif

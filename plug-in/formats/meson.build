# What the plug-in knows of file formats. GIMP's own loaders need the same libraries.
format_libraries = [glib, cc.find_library('m')]
foreach name : ['libjpeg', 'libtiff-4', 'libwebpmux', 'libwebp', 'zlib']
  format_libraries += dependency(name, include_type: 'system')
endforeach

formats = declare_dependency(
  link_with: static_library('formats',
    'gif.c',
    'inflation.c',
    'inspect.c',
    'jpeg.c',
    'png.c',
    'psd.c',
    'rasters.c',
    'tiff.c',
    'webp.c',
    'xcf.c',
    c_args: strict_warnings,
    include_directories: '..',
    implicit_include_directories: false,
    dependencies: format_libraries),
  dependencies: format_libraries)

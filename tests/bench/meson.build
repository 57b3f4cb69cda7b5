gegl = dependency('gegl-0.4', include_type: 'system')
bench_dependencies = [support, gegl, version, declare_dependency(
  link_with: static_library('bench', 'cases.c', 'gimp.c', 'peers.c', 'subject.c',
    c_args: [
      '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
      '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    ],
    dependencies: [support, gegl, version]))]

# Each folder adds its topics, as name: sources. `./run bench` runs the programs bench-NAME.
bench_topics = {}
subdir('single-image')
subdir('colours')
subdir('backdrop')
subdir('multi-image')
subdir('locate')
subdir('automatic')
subdir('band')
subdir('interactive')
subdir('batch')

foreach name, sources : bench_topics
  executable('bench-' + name, sources, dependencies: bench_dependencies)
endforeach

version = declare_dependency(compile_args: '-DGIMP_MAJOR=' + gimp_major)

# For programs that include gimp/rig.h. Their tests must depend on `plug_in` and `command`.
rig = declare_dependency(
  link_with: static_library('rig', 'exif.c', 'file-rig.c', 'profiles.c', 'rig.c',
    c_args: [
      '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
      '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
    ],
    dependencies: [suite, gimpui, version]),
  dependencies: [suite, version])

starve = shared_module('starve', 'starve.c', dependencies: glib)

# Each mostly waits for one process after another to start, so they share the processors, but for
# the two that meddle with a run at a chosen moment.
foreach name : ['procedures', 'drawables', 'faults', 'files', 'damage', 'pictures',
    'preferences', 'menu', 'command', 'manual'] + (gimp_major == '2' ? [] : ['gimp-3/novelties'])
  program = name.split('/')[-1]
  test(program,
    executable('test-' + program, name + '.c', dependencies: [rig, common, formats, gimpui]),
    depends: [plug_in, command, starve, catalogues, manual], suite: 'gimp', timeout: 600,
    env: solver_test_environment, is_parallel: name not in ['faults', 'menu'])
endforeach

make_sample = executable('make-sample', 'make-sample.c', dependencies: support)

test('parts',
  executable('test-parts', 'parts.c',
    c_args: '-DPROCEDURES_PAGE="@0@"'.format(meson.project_source_root() / 'docs/procedures.md'),
    dependencies: [suite, common]),
  suite: 'gimp')

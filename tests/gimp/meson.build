# For programs that include gimp/rig.h. Their tests must depend on `plug_in` and `command`.
rig = declare_dependency(
  link_with: static_library('rig', 'exif.c', 'file-rig.c', 'profiles.c', 'rig.c',
    c_args: [
      '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
      '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
    ],
    dependencies: [suite, gimpui]),
  dependencies: suite)

starve = shared_module('starve', 'starve.c', dependencies: glib)

# Each mostly waits for one process after another to start, so they share the processors, but for
# the two that meddle with a run at a chosen moment.
foreach name : ['procedures', 'drawables', 'faults', 'files', 'damage', 'pictures',
    'preferences', 'menu', 'command', 'manual']
  test(name, executable('test-' + name, name + '.c', dependencies: [rig, common, formats, gimpui]),
    depends: [plug_in, command, starve], suite: 'gimp', timeout: 600,
    env: solver_test_environment, is_parallel: name not in ['faults', 'menu'])
endforeach

executable('make-sample', 'make-sample.c', dependencies: support)

test('parts',
  executable('test-parts', 'parts.c',
    c_args: '-DPROCEDURES_PAGE="@0@"'.format(meson.project_source_root() / 'docs/procedures.md'),
    dependencies: [suite, common]),
  suite: 'gimp')

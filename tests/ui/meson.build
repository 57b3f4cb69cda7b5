foreach name : ['preview', 'session']
  test(name, executable('test-' + name, name + '.c', dependencies: [suite, preview]),
    suite: 'ui', timeout: 600, is_parallel: false)
endforeach

# ThreadSanitizer needs its addresses free, so setarch turns their randomisation off.
setarch = find_program('setarch', required: false)
if (get_option('b_sanitize') == 'none' and setarch.found()
    and run_command(setarch, '-R', 'true', check: false).returncode() == 0
    and cc.links('int main(void) { return 0; }', args: '-fsanitize=thread', name: 'TSan'))
  races = executable('test-races', 'session.c', 'glib-order.c', preview_sources,
    c_args: ['-fsanitize=thread', '-g'],
    link_args: ['-fsanitize=thread', '-Wl,--wrap=g_mutex_lock,--wrap=g_mutex_unlock',
      '-Wl,--wrap=g_cond_wait,--wrap=g_atomic_rc_box_release_full'],
    include_directories: ui_headers,
    dependencies: suite)
  test('races', setarch, args: ['-R', races],
    env: {'TSAN_OPTIONS': 'halt_on_error=1', 'G_SLICE': 'always-malloc'},
    suite: 'ui', timeout: 600, is_parallel: false)
endif

onlooker_dependencies = [rig, gimpui,
  dependency('x11', include_type: 'system')]
foreach name : ['dialog', 'versions'] + (gimp_major == '2' ? [] : ['fine-screen'])
  test(name,
    executable('test-' + name, name + '.c', 'onlooker.c', dependencies: onlooker_dependencies),
    depends: [plug_in, command, make_sample], suite: 'gimp', timeout: 600, is_parallel: false)
endforeach

run_target('screenshot',
  command: executable('take-screenshot', 'screenshot.c', 'onlooker.c',
    c_args: '-DSCREENSHOT="@0@"'.format(meson.project_source_root() / 'docs/pictures/dialog.jpg'),
    dependencies: onlooker_dependencies),
  depends: plug_in)

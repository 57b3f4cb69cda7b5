/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The limits on memory, read from made-up copies of the kernel's files. */
#include "core/free-memory.h"
#include "support/suite.h"

#include <glib/gstdio.h>

#define V1 "sys/fs/cgroup/memory/"
#define V2 "sys/fs/cgroup/"

static const struct {
    const char *groups, *files[4][2];
    double bytes;
} systems[] = {
    {"0::/\n", {{V2 "memory.max", "max\n"}}, 1024000},
    {"0::/\n", {{V2 "memory.max", "5000\n"}, {V2 "memory.stat", "anon 1000\nfile 3000\n"}}, 4000},
    {"0::/a.slice/b:c.service\n",
     {{V2 "a.slice/b:c.service/memory.max", "5000\n"}, {V2 "a.slice/memory.max", "max\n"}},
     5000},
    {"0::/a/b\n",
     {{V2 "a/b/memory.max", "5000\n"},
      {V2 "a/memory.max", "9000\n"},
      {V2 "a/memory.stat", "anon 6000\n"}},
     3000},
    {"5:cpu:/x\n4:memory:/a/b\n0::/\n",
     {{V1 "a/b/memory.limit_in_bytes", "7000\n"},
      {V1 "a/b/memory.stat", "rss 1\ntotal_rss 500\n"},
      {V1 "memory.limit_in_bytes", "9223372036854771712\n"}},
     6500},
    {"4:memory:/docker/unseen\n", {{V1 "memory.limit_in_bytes", "2000\n"}}, 2000},
};

static void write_file(const char *root, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(root, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    ck_assert(g_mkdir_with_parents(folder, 0700) == 0 && g_file_set_contents(path, text, -1, NULL));
}

START_TEST(the_tightest_limit_counts)
{
    g_autofree char *root = g_dir_make_tmp("matting-memory-XXXXXX", NULL);
    write_file(root, "proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 1000 kB\n");
    write_file(root, "proc/self/cgroup", systems[_i].groups);
    for (size_t i = 0; systems[_i].files[i][0]; i++)
        write_file(root, systems[_i].files[i][0], systems[_i].files[i][1]);
    const double bytes = matting_free_bytes(root);
    g_spawn_sync(NULL, (char *[]){"rm", "-r", "--", root, NULL}, NULL, G_SPAWN_SEARCH_PATH, NULL,
                 NULL, NULL, NULL, NULL, NULL);
    ck_assert_double_eq(bytes, systems[_i].bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_tightest_limit_counts, 0, G_N_ELEMENTS(systems));
}

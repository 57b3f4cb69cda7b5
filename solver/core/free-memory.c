/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/free-memory.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* Where a version of control groups keeps the limit, and the memory that cannot be dropped. */
typedef struct {
    const char *mount, *limit_file, *usage_label;
} Hierarchy;

static const Hierarchy version_1 = {"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "};
static const Hierarchy version_2 = {"sys/fs/cgroup", "memory.max", "anon "};

static char *read_text(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

/* The number after `label` in a file of the kernel's, or `fallback`. */
static double read_number(const char *folder, const char *name, const char *label, double fallback)
{
    g_autofree char *text = read_text(folder, name);
    const char *found = strstr(text, label);
    if (!found)
        return fallback;
    const char *start = found + strlen(label);
    char *end = NULL;
    const double number = g_ascii_strtod(start, &end);
    return end == start ? fallback : number;
}

/* Each group above sets a limit too. A container may see only the last of them, as the root. */
static double left_in_groups(const char *root, Hierarchy hierarchy, char *group)
{
    double least = INFINITY;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        g_autofree char *folder = g_build_filename(root, hierarchy.mount, group, NULL);
        const double limit = read_number(folder, hierarchy.limit_file, "", INFINITY);
        if (isfinite(limit))
            least =
                fmin(least, limit - read_number(folder, "memory.stat", hierarchy.usage_label, 0));
    }
    return least;
}

/* The lines are "id:controllers:group". That of version 2 names no controllers. */
static double left_in_own_groups(const char *root)
{
    g_autofree char *text = read_text(root, "proc/self/cgroup");
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    double least = INFINITY;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) == 3 && (!*fields[1] || strstr(fields[1], "memory")))
            least =
                fmin(least, left_in_groups(root, *fields[1] ? version_1 : version_2, fields[2]));
    }
    return least;
}

double matting_free_bytes(const char *root)
{
    const double machine = 1024 * read_number(root, "proc/meminfo", "MemAvailable:", INFINITY);
    const double process = read_number(root, "proc/self/limits", "Max address space", INFINITY) -
                           1024 * read_number(root, "proc/self/status", "VmSize:", 0);
    return fmax(0, fmin(machine, fmin(left_in_own_groups(root), process)));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

static gboolean holds(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

/* From where the program lies. A plain chroot has no /proc to ask. */
static char *find(const char *installed, const char *built)
{
    g_autofree char *folder = realpath((const char *)getauxval(AT_EXECFN), NULL);
    for (char *end = NULL; folder && (end = strrchr(folder, '/')) && end != folder;) {
        *end = '\0';
        if (holds(folder, PLUG_IN_FOLDER "/matting"))
            return g_build_filename(folder, installed, NULL);
        if (holds(folder, "meson-info") && holds(folder, "plug-in/matting"))
            return g_build_filename(folder, built, NULL);
    }
    return g_build_filename(PREFIX, installed, NULL);
}

char *paths_plug_in_folder(void)
{
    return find(PLUG_IN_FOLDER, "plug-in/plug-ins/matting");
}

char *paths_manual_uri(const char *page)
{
    g_autofree char *folder = find(MANUAL_FOLDER, "data/manual");
    g_autofree char *path = g_strdup_printf("%s/%s.html", folder, page);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_filename_to_uri(path, NULL, NULL) : NULL;
}

char *paths_locale_folder(void)
{
    return find(LOCALE_FOLDER, "po");
}

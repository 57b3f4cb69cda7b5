/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/launch.h"

#include "libgimp.h"

#include <sys/mman.h>

/* Script-Fu gets folders with no scripts, which it would be slow to read. That of GIMP 3 crashes
 * without a second one. The user's gimprc still has the last word. */
char *launch_gimprc(const char *plug_in_folder)
{
    g_autofree char *system_path = g_build_filename(gimp_sysconf_directory(), "gimprc", NULL);
    g_autofree char *system = NULL;
    g_file_get_contents(system_path, &system, NULL, NULL);
    /* It is nearly all comments, and a copy of those might not fit under a limit on sizes. */
    g_autoptr(GRegex) comments = g_regex_new("^(#.*)?\n", G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *settings =
        g_regex_replace_literal(comments, system ? system : "", -1, 0, "", 0, NULL);
    g_autofree char *searched = g_canonicalize_filename(SEARCHED_FOLDER, plug_in_folder);
    g_autofree char *plug_ins = g_strescape(searched, NULL);
    g_autofree char *scripts = g_strescape(plug_in_folder, NULL);
    return g_strdup_printf(
        "(plug-in-path \"%s:${gimp_dir}/plug-ins:${gimp_plug_in_dir}/plug-ins\")\n"
        "(script-fu-path \"%s:%s/none\")\n%s\n",
        plug_ins, scripts, scripts, settings);
}

GStrv launch_words(const char *gimprc_path, const char *procedure)
{
    g_autofree char *call = g_strdup_printf("(%s RUN-NONINTERACTIVE)", procedure);
    const char *words[] = {PROGRAM_WITHOUT_WINDOWS,
                           "-i",
                           "-d",
                           "-f",
                           "--stack-trace-mode=never",
                           "--system-gimprc",
                           gimprc_path,
                           "--batch-interpreter=plug-in-script-fu-eval",
                           "-b",
                           call,
                           FLAGS_TO_QUIT,
                           NULL};
    return g_strdupv((char **)words);
}

GStrv launch_environment(void)
{
    /* Each of GIMP's loaders and savers would take longer over babl's cache than over its file. */
    GStrv environment = g_environ_setenv(g_get_environ(), "BABL_INHIBIT_CACHE", "1", FALSE);
    /* GEGL's pool of tiles would be built and torn down again for every file. */
    return g_environ_setenv(environment, "GEGL_TILE_ALLOC", "0", FALSE);
}

void launch_tidy_after(GPid gimp)
{
    g_autofree char *tiles = g_strdup_printf("/gimp-shm-%d", gimp);
    shm_unlink(tiles);
}

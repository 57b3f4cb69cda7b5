/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Timing calls inside a real GIMP. */
#include "bench/peers.h"

#include "support/picture.h"

#include <sys/wait.h>

/* It runs in the scratch folder, and writes N-alpha.png and N-seconds for each case N. The caller
 * defines (call image layer trimap), which must leave its result in the selection or in a mask. */
static const char script[] =
    "(define (now) (let ((time (gettimeofday))) (+ (car time) (/ (cadr time) 1e6))))"
    "(define (result image layer)"
    "  (let ((mask (car (gimp-layer-get-mask layer))))"
    "    (if (not (= mask -1)) (gimp-image-select-item image CHANNEL-OP-REPLACE mask))"
    "    (car (gimp-selection-save image))))"
    "(define (run n)"
    "  (let* ((name (lambda (end) (string-append (number->string n) end)))"
    "         (image (car (gimp-file-load 1 (name \"-photo.png\") \"\")))"
    "         (layer (car (gimp-image-get-active-layer image)))"
    "         (trimap (car (gimp-file-load-layer 1 image (name \"-trimap.png\")))))"
    "    (gimp-image-insert-layer image trimap 0 1)"
    "    (let ((start (now)))"
    "      (call image layer trimap)"
    "      (let ((seconds (- (now) start)))"
    "        (call-with-output-file (name \"-seconds\") (lambda (port) (write seconds port)))))"
    "    (file-png-save 1 image (result image layer) (name \"-alpha.png\") \"\" 0 1 0 0 0 0 0)"
    "    (gimp-image-delete image)"
    "    (if (> n 0) (run (- n 1)))))";

static char *read_process_file(GPid process, const char *name)
{
    g_autofree char *path = g_strdup_printf("/proc/%d/task/%d/%s", process, process, name);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

/* The peak so far of the process of that name, which is `root` or descends from it. */
// NOLINTNEXTLINE(misc-no-recursion): over a tree of processes.
static double peak_megabytes(GPid root, const char *name)
{
    g_autofree char *status = read_process_file(root, "status");
    g_autofree char *heading = g_strconcat("Name:\t", name, NULL);
    if (g_str_has_prefix(status, heading))
        return status_megabytes(status, "VmHWM:");

    g_autofree char *list = read_process_file(root, "children");
    g_auto(GStrv) children = g_strsplit(g_strchomp(list), " ", 0);
    double peak = 0;
    for (size_t i = 0; children[i]; i++) {
        const double child = peak_megabytes((GPid)g_ascii_strtoll(children[i], NULL, 10), name);
        peak = MAX(peak, child);
    }
    return peak;
}

/* Runs a program to its end, and gives the peak memory of the process called `watched`. */
static double run_program(const char *folder, const char *const *arguments, const char *watched)
{
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "GIMP2_DIRECTORY", folder, TRUE);
    environment = g_environ_setenv(environment, "BUILD", BUILD_FOLDER, TRUE);
    g_autoptr(GError) error = NULL;
    GPid process = 0;
    g_spawn_async(folder, (char **)arguments, environment,
                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                      G_SPAWN_STDERR_TO_DEV_NULL,
                  NULL, NULL, &process, &error);
    g_assert_no_error(error);
    double peak = 0;
    for (; waitpid(process, NULL, WNOHANG) == 0; g_usleep(G_USEC_PER_SEC / 25)) {
        const double now = peak_megabytes(process, watched);
        peak = MAX(peak, now);
    }
    return peak;
}

static void run_in_gimp(Case *const *cases, size_t count, const char *call, const char *watched,
                        Run *runs)
{
    g_autofree char *folder = g_dir_make_tmp("matting-bench-XXXXXX", NULL);
    for (size_t n = 0; n < count; n++) {
        g_autofree char *photo = g_strdup_printf("%s/%zu-photo.png", folder, n);
        g_autofree char *trimap = g_strdup_printf("%s/%zu-trimap.png", folder, n);
        picture_save(cases[n]->photo, photo);
        picture_save_trimap(cases[n]->trimap, trimap);
    }
    g_autofree char *batch = g_strdup_printf(
        "(begin (define (call image layer trimap) %s) %s (run %zu))", call, script, count - 1);
    const char *gimp[] = {"timeout", "1200",          "gimp", "-i", "-d",
                          "-f",      "--gimprc",      GIMPRC, "-b", batch,
                          "-b",      "(gimp-quit 0)", NULL};
    const double megabytes = run_program(folder, gimp, watched);

    for (size_t n = 0; n < count; n++) {
        g_autofree char *alpha = g_strdup_printf("%s/%zu-alpha.png", folder, n);
        g_autofree char *seconds = g_strdup_printf("%s/%zu-seconds", folder, n);
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(seconds, &text, NULL, NULL));
        runs[n] = (Run){picture_load_plane(alpha), g_ascii_strtod(text, NULL), megabytes};
    }
    run_program(folder, (const char *[]){"rm", "-r", "--", folder, NULL}, "rm");
}

void run_foreground_select(Case *const *cases, size_t count, Run *runs)
{
    run_in_gimp(cases, count, "(gimp-drawable-foreground-extract layer 1 trimap)", "gimp", runs);
}

Run run_plug_in(Case *one)
{
    Run run;
    run_in_gimp(&one, 1, "(plug-in-matting 1 image layer trimap 0 0 0 0 0 \"\")", "matting", &run);
    return run;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/peers.h"

#include "core/vector.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/solve.h"

#include <fcntl.h>
#include <gegl.h>
#include <glib/gstdio.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

static double status_megabytes(const char *label)
{
    g_autofree char *status = NULL;
    g_assert_true(g_file_get_contents("/proc/self/status", &status, NULL, NULL));
    return g_ascii_strtod(strstr(status, label) + strlen(label), NULL) * 1024 / 1e6;
}

Run run_start(void)
{
    malloc_trim(0);
    const int file = g_open("/proc/self/clear_refs", O_WRONLY, 0);
    g_assert_true(write(file, "5", 1) == 1); /* resets the peak */
    close(file);
    const double megabytes = status_megabytes("VmRSS:");
    return (Run){.seconds = measure_seconds(), .megabytes = megabytes};
}

void run_stop(Run *run)
{
    run->seconds = measure_seconds() - run->seconds;
    run->megabytes = status_megabytes("VmHWM:") - run->megabytes;
}

Run run_solver(const Case *one, const char *options)
{
    Run run = run_start();
    g_autoptr(MattingResult) result = solve(one->photo, one->trimap, options);
    run_stop(&run);
    for (guint i = 0; i < result->warnings->len; i++)
        g_printerr("%s: %s\n", one->name, (const char *)result->warnings->pdata[i]);
    run.alpha = g_steal_pointer(&result->alpha);
    return run;
}

static GeglNode *add_source(GeglNode *graph, const GeglRectangle *extent, const char *format,
                            const void *data)
{
    g_autoptr(GeglBuffer) buffer = gegl_buffer_new(extent, babl_format(format));
    gegl_buffer_set(buffer, extent, 0, babl_format(format), data, GEGL_AUTO_ROWSTRIDE);
    return gegl_node_new_child(graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
}

/* gegl:matting-levin wants unknown pixels transparent. */
static GeglNode *add_levin_trimap(GeglNode *graph, const GeglRectangle *extent,
                                  const MattingTrimap *trimap)
{
    g_autofree float *pairs = g_new(float, 2 * trimap->width * trimap->height);
    for (size_t i = 0; i < trimap->width * trimap->height; i++) {
        pairs[2 * i] = (float)trimap->marks[i] / 255;
        pairs[2 * i + 1] = trimap->marks[i] == MATTING_UNKNOWN ? 0 : 1;
    }
    return add_source(graph, extent, "Y'A float", pairs);
}

Run run_gegl(const Case *one, const char *operation)
{
    gegl_init(NULL, NULL);
    const gboolean is_levin = g_str_equal(operation, "gegl:matting-levin");
    const GeglRectangle extent = {0, 0, (int)one->photo->width, (int)one->photo->height};
    g_autoptr(GeglNode) graph = gegl_node_new();
    GeglNode *matting = gegl_node_new_child(graph, "operation", operation, NULL);
    gegl_node_link(add_source(graph, &extent, "R'G'B'A float", one->photo->pixels), matting);
    gegl_node_connect_to(is_levin ? add_levin_trimap(graph, &extent, one->trimap)
                                  : add_source(graph, &extent, "Y u8", one->trimap->marks),
                         "output", matting, "aux");

    Run run = run_start();
    run.alpha = matting_plane_new(one->photo->width, one->photo->height, NULL);
    gegl_node_blit(matting, 1, &extent, babl_format(is_levin ? "Y' float" : "Y float"),
                   run.alpha->values, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    run_stop(&run);
    for (size_t i = 0; i < one->photo->width * one->photo->height; i++)
        run.alpha->values[i] = matting_clamp_unit(run.alpha->values[i]);
    return run;
}

/* It runs in the scratch folder, and writes N-alpha.png and N-seconds for each case N. */
static const char foreground_select_script[] =
    "(define (now) (let ((time (gettimeofday))) (+ (car time) (/ (cadr time) 1e6))))"
    "(define (run n)"
    "  (let* ((name (lambda (end) (string-append (number->string n) end)))"
    "         (image (car (gimp-file-load 1 (name \"-photo.png\") \"\")))"
    "         (layer (car (gimp-image-get-active-layer image)))"
    "         (trimap (car (gimp-file-load-layer 1 image (name \"-trimap.png\")))))"
    "    (gimp-image-insert-layer image trimap 0 1)"
    "    (let ((start (now)))"
    "      (gimp-drawable-foreground-extract layer 1 trimap)"
    "      (let ((seconds (- (now) start)))"
    "        (call-with-output-file (name \"-seconds\") (lambda (port) (write seconds port)))))"
    "    (file-png-save 1 image (car (gimp-selection-save image)) (name \"-alpha.png\") \"\""
    "                   0 1 0 0 0 0 0)"
    "    (gimp-image-delete image)"
    "    (if (> n 0) (run (- n 1)))))";

static void run_program(const char *folder, const char *const *arguments)
{
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "GIMP2_DIRECTORY", folder, TRUE);
    g_autoptr(GError) error = NULL;
    g_spawn_sync(folder, (char **)arguments, environment,
                 G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                 NULL, NULL, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
}

static Run read_selection(const char *folder, size_t n)
{
    g_autofree char *alpha = g_strdup_printf("%s/%zu-alpha.png", folder, n);
    g_autofree char *seconds = g_strdup_printf("%s/%zu-seconds", folder, n);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(seconds, &text, NULL, NULL));
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (Run){picture_load_plane(alpha), g_ascii_strtod(text, NULL),
                 (double)usage.ru_maxrss * 1024 / 1e6};
}

void run_foreground_select(Case *const *cases, size_t count, Run *runs)
{
    g_autofree char *folder = g_dir_make_tmp("matting-bench-XXXXXX", NULL);
    for (size_t n = 0; n < count; n++) {
        g_autofree char *photo = g_strdup_printf("%s/%zu-photo.png", folder, n);
        g_autofree char *trimap = g_strdup_printf("%s/%zu-trimap.png", folder, n);
        picture_save(cases[n]->photo, photo);
        picture_save_trimap(cases[n]->trimap, trimap);
    }
    g_autofree char *script =
        g_strdup_printf("(begin %s (run %zu))", foreground_select_script, count - 1);
    run_program(folder, (const char *[]){"timeout", "1200", "gimp", "-i", "-d", "-f", "-b", script,
                                         "-b", "(gimp-quit 0)", NULL});
    for (size_t n = 0; n < count; n++)
        runs[n] = read_selection(folder, n);
    run_program(folder, (const char *[]){"rm", "-r", "--", folder, NULL});
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/peers.h"

#include "core/vector.h"
#include "support/measure.h"
#include "support/solve.h"

#include <fcntl.h>
#include <gegl.h>
#include <glib/gstdio.h>
#include <malloc.h>
#include <unistd.h>

double status_megabytes(const char *status, const char *label)
{
    const char *line = strstr(status, label);
    return line ? g_ascii_strtod(line + strlen(label), NULL) * 1024 / 1e6 : 0;
}

static double own_megabytes(const char *label)
{
    g_autofree char *status = NULL;
    g_assert_true(g_file_get_contents("/proc/self/status", &status, NULL, NULL));
    return status_megabytes(status, label);
}

Run run_start(void)
{
    malloc_trim(0);
    const int file = g_open("/proc/self/clear_refs", O_WRONLY, 0);
    g_assert_true(write(file, "5", 1) == 1); /* resets the peak */
    close(file);
    const double megabytes = own_megabytes("VmRSS:");
    return (Run){.seconds = measure_seconds(), .megabytes = megabytes};
}

void run_stop(Run *run)
{
    run->seconds = measure_seconds() - run->seconds;
    run->megabytes = own_megabytes("VmHWM:") - run->megabytes;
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
    /* Older versions of GEGL lack its successor. */
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    gegl_node_connect_to(is_levin ? add_levin_trimap(graph, &extent, one->trimap)
                                  : add_source(graph, &extent, "Y u8", one->trimap->marks),
                         "output", matting, "aux");
    G_GNUC_END_IGNORE_DEPRECATIONS

    Run run = run_start();
    run.alpha = matting_plane_new(one->photo->width, one->photo->height, NULL);
    gegl_node_blit(matting, 1, &extent, babl_format(is_levin ? "Y' float" : "Y float"),
                   run.alpha->values, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    run_stop(&run);
    for (size_t i = 0; i < one->photo->width * one->photo->height; i++)
        run.alpha->values[i] = matting_clamp_unit(run.alpha->values[i]);
    return run;
}

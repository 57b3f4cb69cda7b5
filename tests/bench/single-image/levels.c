/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What coarse-to-fine costs in accuracy. */
#include "bench/peers.h"
#include "support/measure.h"
#include "support/scene.h"

#include <stdio.h>

/* Keeps only a few slanting strokes of the marks, well away from the edge. */
static void reduce_to_scribbles(Case *one)
{
    const size_t width = one->photo->width, spacing = width / 4;
    g_autoptr(MattingPlane) marks = matting_plane_new(width, one->photo->height, NULL);
    for (size_t i = 0; i < width * one->photo->height; i++)
        marks->values[i] = (float)one->trimap->marks[i] / MATTING_FOREGROUND;
    g_autoptr(MattingTrimap) inner = scene_trimap(marks, width / 80);
    for (size_t i = 0; i < width * one->photo->height; i++)
        if ((i % width + i / width) % spacing > spacing / 25 || inner->marks[i] == MATTING_UNKNOWN)
            one->trimap->marks[i] = MATTING_UNKNOWN;
}

static void print_levels(const char *title, const GPtrArray *cases, const char *options)
{
    double difference = 0, worst = 0, exact_seconds = 0, seconds = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        const Run exact = run_solver(one, "method=closed-form levels=1");
        const Run levels = run_solver(one, options);
        const double mean = measure_matte(levels.alpha, exact.alpha, one->trimap).mean;
        difference += mean / cases->len;
        worst = MAX(worst, mean);
        exact_seconds += exact.seconds;
        seconds += levels.seconds;
        matting_plane_free(exact.alpha);
        matting_plane_free(levels.alpha);
    }
    printf("| %-28s | %6.4f | %6.4f | %4.1f |\n", title, difference, worst,
           exact_seconds / seconds);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    puts("\nClosed-form by levels against the exact matte, over the unknown pixels.\n");
    puts("| photos                       |   mean |  worst | × faster |");
    puts("|------------------------------|-------:|-------:|-----:|");
    print_levels("trimaps, 2 levels", cases, "method=closed-form levels=2");
    print_levels("trimaps, 3 levels", cases, "method=closed-form levels=3");
    g_autoptr(GPtrArray) scribbled = g_ptr_array_new_with_free_func((GDestroyNotify)case_free);
    for (guint i = 0; i < cases->len; i += 3) {
        Case *one = case_enlarge(cases->pdata[i], 1350, 900);
        reduce_to_scribbles(one);
        g_ptr_array_add(scribbled, one);
    }
    print_levels("scribbles, 1.2 MP, 2 levels", scribbled, "method=closed-form levels=2");
    print_levels("scribbles, 1.2 MP, 3 levels", scribbled, "method=closed-form levels=3");
    return 0;
}

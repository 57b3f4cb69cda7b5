/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Camera-sized photos: how time and memory grow, and what coarse-to-fine costs in accuracy. */
#include "bench/peers.h"
#include "core/job.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"

#include <math.h>
#include <stdio.h>

static const size_t sizes[][2] = {{1900, 1266}, {6000, 4000}};

static double unknown_pixels(const Case *one)
{
    return (double)matting_trimap_count(one->trimap, MATTING_UNKNOWN);
}

static double unknown_share(const Case *one)
{
    return unknown_pixels(one) / (double)(one->photo->width * one->photo->height);
}

static const Case *nearest_to_a_tenth_unknown(const GPtrArray *cases)
{
    const Case *best = cases->pdata[0];
    for (guint i = 1; i < cases->len; i++)
        if (fabs(unknown_share(cases->pdata[i]) - 0.1) < fabs(unknown_share(best) - 0.1))
            best = cases->pdata[i];
    return best;
}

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

static Case *make_case(const Case *source, const char *kind, const size_t size[2])
{
    Case *one = (g_str_equal(kind, "tiled") ? case_tile : case_enlarge)(source, size[0], size[1]);
    if (g_str_equal(kind, "scribbles"))
        reduce_to_scribbles(one);
    return one;
}

/* Frees the run's matte. */
static double mean_error(Run run, const Case *one)
{
    g_autoptr(MattingPlane) alpha = run.alpha;
    return measure_matte(alpha, one->truth, one->trimap).mean;
}

static void print_growth(const Case *source, const char *kind)
{
    double microseconds[2];
    for (size_t s = 0; s < 2; s++) {
        g_autoptr(Case) one = make_case(source, kind, sizes[s]);
        const Run solver = run_solver(one, "");
        microseconds[s] = 1e6 * solver.seconds / unknown_pixels(one);
        matting_plane_free(solver.alpha);
    }

    g_autoptr(Case) one = make_case(source, kind, sizes[1]);
    const Run plug_in = run_plug_in(one);
    printf("| %-9s | %6.0f%% | %6.2f | %5.2f | %6.2f | %7.0f | %5.3f ", kind,
           100 * unknown_share(one), microseconds[0], microseconds[1], plug_in.seconds,
           plug_in.megabytes, mean_error(plug_in, one));
    if (g_str_equal(kind, "scribbles")) {
        puts("|       |       |");
        return;
    }
    Run peer;
    run_foreground_select(&one, 1, &peer);
    printf("| %5.2f | %5.3f |\n", peer.seconds, mean_error(peer, one));
}

static void print_guides(const Case *source)
{
    g_autoptr(Case) one = make_case(source, "enlarged", sizes[1]);
    g_autoptr(MattingOptions) options = solve_options("");
    g_autoptr(MattingJob) job = matting_job_new(one->photo, options);
    Run guides = run_start();
    g_ptr_array_unref(matting_job_guides(job, NULL));
    run_stop(&guides);
    const Run matte = run_solver(one, "");
    matting_plane_free(matte.alpha);
    printf("\nThe enlarged photo's guides take %.2f s, and its matte %.2f s.\n", guides.seconds,
           matte.seconds);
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
    const char *folder = argc > 1 ? argv[1] : NULL;
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    const Case *source = nearest_to_a_tenth_unknown(cases);
    printf(
        "\nThe automatic method on %s at 24 MP. µs are the solver's, for each unknown pixel; call "
        "and MB are the plug-in's; the peer is Foreground Select.\n\n",
        source->name);
    puts("| photo     | unknown | µs, 2.4 MP | µs | call, s | peak MB | error | peer, s | error |");
    puts("|-----------|--------:|-------:|------:|-------:|--------:|------:|------:|------:|");
    const char *kinds[] = {"tiled", "enlarged", "scribbles"};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        print_growth(source, kinds[i]);

    print_guides(source);

    puts("\nClosed-form by levels against the exact matte, over the unknown pixels.\n");
    puts("| photos                       |   mean |  worst | × faster |");
    puts("|------------------------------|-------:|-------:|-----:|");
    print_levels("trimaps, 2 levels", cases, "method=closed-form levels=2");
    print_levels("trimaps, 3 levels", cases, "method=closed-form levels=3");
    g_autoptr(GPtrArray) scribbled = g_ptr_array_new_with_free_func((GDestroyNotify)case_free);
    for (guint i = 0; i < cases->len; i += 3)
        g_ptr_array_add(scribbled, make_case(cases->pdata[i], "scribbles", (size_t[]){1350, 900}));
    print_levels("scribbles, 1.2 MP, 2 levels", scribbled, "method=closed-form levels=2");
    print_levels("scribbles, 1.2 MP, 3 levels", scribbled, "method=closed-form levels=3");
    return 0;
}

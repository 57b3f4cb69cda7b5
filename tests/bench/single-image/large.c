/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Camera-sized photos: the whole call of the plug-in against Foreground Select. */
#include "bench/peers.h"
#include "core/job.h"
#include "support/measure.h"

#include <math.h>
#include <stdio.h>

enum {
    WIDTH = 6000,
    HEIGHT = 4000,
    MIDDLING_WIDTH = 2290,
    MIDDLING_HEIGHT = 1528,
};

static double pixels_of(const Case *one)
{
    return (double)(one->photo->width * one->photo->height);
}

static double unknown_share(const Case *one)
{
    return (double)matting_trimap_count(one->trimap, MATTING_UNKNOWN) / pixels_of(one);
}

static const Case *nearest_to_a_tenth_unknown(const GPtrArray *cases)
{
    const Case *best = cases->pdata[0];
    for (guint i = 1; i < cases->len; i++)
        if (fabs(unknown_share(cases->pdata[i]) - 0.1) < fabs(unknown_share(best) - 0.1))
            best = cases->pdata[i];
    return best;
}

static void print_error(const MattingPlane *alpha, const Case *one)
{
    if (one->truth)
        printf(" %5.3f |", measure_matte(alpha, one->truth, one->trimap).mean);
    else
        printf("       |");
}

/* Frees the case. */
static void print_race(const char *title, Case *one, int rounds)
{
    const Race race = run_race(one, rounds);
    printf("| %-8s | %4.1f | %6.0f%% | %7.2f | %7.2f | %8.2f | %7.0f |", title,
           pixels_of(one) / 1e6, 100 * unknown_share(one), race.plug_in.seconds, race.peer.seconds,
           race.peer.seconds / race.plug_in.seconds, race.plug_in.megabytes);
    print_error(race.plug_in.alpha, one);
    print_error(race.peer.alpha, one);
    puts("");
    matting_plane_free(race.plug_in.alpha);
    matting_plane_free(race.peer.alpha);
    case_free(one);
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : NULL;
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    const Case *source = nearest_to_a_tenth_unknown(cases);
    printf(
        "\nThe whole call of plug-in-matting, and Foreground Select as its peer in the same GIMP. "
        "Times are the least of 3 rounds, and of 2 at 24 MP. The tile is %s.\n\n",
        source->name);
    puts("| photo    |   MP | unknown | call, s | peer, s | × faster | peak MB | error | peer's |");
    puts("|----------|-----:|--------:|--------:|--------:|---------:|--------:|------:|------:|");
    print_race("camera", case_load_large(folder), 3);
    print_race("tiled", case_tile(source, MIDDLING_WIDTH, MIDDLING_HEIGHT), 3);
    print_race("tiled", case_tile(source, WIDTH, HEIGHT), 2);
    print_race("enlarged", case_enlarge(source, WIDTH, HEIGHT), 2);
    return 0;
}

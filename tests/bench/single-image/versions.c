/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The whole call of the plug-in on 24 MP, in GIMP 3 against this system's GIMP. */
#include "bench/peers.h"
#include "support/measure.h"

#include <math.h>
#include <stdio.h>

enum {
    WIDTH = 6000,
    HEIGHT = 4000,
    STARTS = 2,
    ROUNDS = 2,
};

int main(int argc, char **argv)
{
    g_autoptr(Case) camera = case_load_large(argc > 1 ? argv[1] : NULL);
    g_autoptr(Case) large = case_enlarge(camera, WIDTH, HEIGHT);
    printf(
        "\nThe whole call of plug-in-matting on %s, enlarged to %d×%d. The two GIMPs take turns, "
        "and times are the least of %d calls.\n\n",
        camera->name, WIDTH, HEIGHT, STARTS * ROUNDS);

    double here = INFINITY, in_3 = INFINITY, worst = 0;
    for (int start = 0; start < STARTS; start++) {
        const Race race = run_versions(large, ROUNDS);
        here = fmin(here, race.peer.seconds);
        in_3 = fmin(in_3, race.plug_in.seconds);
        worst = fmax(worst, measure_matte(race.plug_in.alpha, race.peer.alpha, NULL).worst);
        matting_plane_free(race.plug_in.alpha);
        matting_plane_free(race.peer.alpha);
    }
    puts("| this system's GIMP, s | GIMP 3, s | × the time | masks apart, levels "
         "|\n|--:|--:|--:|--:|");
    printf("| %.2f | %.2f | %.2f | %.0f |\n", here, in_3, in_3 / here, 255 * worst);
    return 0;
}

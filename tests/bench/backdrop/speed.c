/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A backdrop of 24 MP with no hints, beside the default method from a trimap of the same photo. */
#include "bench/peers.h"
#include "bench/subject.h"
#include "support/studio.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    const Case *one = cases->pdata[0];
    g_autoptr(MattingResult) subject = subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
    const StudioPaper backdrops[] = {studio_papers[0], {"green", {0.15f, 0.75f, 0.25f, 1}}};
    puts("| 24 MP, enlarged | seconds | MB | ÷ the default method from a trimap (target 1) |\n"
         "|---|--:|--:|--:|");
    for (size_t n = 0; n < G_N_ELEMENTS(backdrops); n++) {
        const Studio studio = studio_usual(backdrops[n].colour, 1);
        g_autoptr(MattingImage) photo =
            studio_shoot(&studio, &(Prop){subject->foreground, subject->alpha});
        g_autoptr(Case) large =
            case_enlarge(&(Case){one->name, photo, one->trimap, one->truth}, 6000, 4000);
        const Run peer = run_solver(large, "");
        matting_plane_free(peer.alpha);
        const Run run = run_solver(&(Case){one->name, large->photo, NULL, NULL}, "method=screen");
        matting_plane_free(run.alpha);
        printf("| %s | %.2f | %.0f | %.2f |\n", backdrops[n].name, run.seconds, run.megabytes,
               run.seconds / peer.seconds);
    }
    return 0;
}

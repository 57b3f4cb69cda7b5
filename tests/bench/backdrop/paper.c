/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The benchmark's subjects before plain paper, with uneven light, a shadow, noise and JPEG. */
#include "bench/peers.h"
#include "bench/subject.h"
#include "support/measure.h"
#include "support/solve.h"
#include "support/studio.h"

#include <stdio.h>

static const double GOOD_OVERLAP = 0.95, FAIR_OVERLAP = 0.85;

static const struct {
    const char *name;
    MattingPixel colour;
} papers[] = {
    {"white", {0.96f, 0.96f, 0.95f, 1}},
    {"grey", {0.55f, 0.55f, 0.56f, 1}},
    {"black", {0.08f, 0.08f, 0.08f, 1}},
    {"magenta", {0.85f, 0.15f, 0.7f, 1}},
};

typedef struct {
    size_t count, good, fair;
    double overlap, least, error;
} Tally;

static MattingImage *shoot(const MattingResult *subject, MattingPixel colour, guint32 seed)
{
    const Studio studio = {colour,     .gradient = 0.2f, .vignette = 0.15f, .shadow = 0.35f,
                           .noise = 2, .quality = 88,    .seed = seed};
    return studio_shoot(&studio, &(Prop){subject->foreground, subject->alpha});
}

static void tally_add(Tally *tally, double overlap, double error)
{
    tally->least = tally->count++ ? MIN(tally->least, overlap) : overlap;
    tally->good += overlap >= GOOD_OVERLAP;
    tally->fair += overlap >= FAIR_OVERLAP;
    tally->overlap += overlap;
    tally->error += error;
}

static void tally_print(const Tally *tally, const char *name)
{
    printf("| %s | %zu | %zu | %zu | %.3f | %.3f | %.4f |\n", name, tally->count, tally->good,
           tally->fair, tally->overlap / (double)tally->count, tally->least,
           tally->error / (double)tally->count);
}

/* A refusal counts as a matte that is wrong everywhere. */
static void print_accuracy(const GPtrArray *cases)
{
    Tally tallies[G_N_ELEMENTS(papers)] = {0}, all = {0};
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingResult) subject =
            subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
        for (size_t n = 0; n < G_N_ELEMENTS(papers); n++) {
            g_autoptr(MattingImage) photo = shoot(subject, papers[n].colour, i);
            g_autoptr(MattingResult) result = solve_or_fail(photo, NULL, "method=screen", NULL);
            const double overlap = result ? studio_overlap(result->alpha, one->truth) : 0;
            const double error = result ? measure_matte(result->alpha, one->truth, NULL).mean : 1;
            tally_add(&tallies[n], overlap, error);
            tally_add(&all, overlap, error);
            if (overlap < GOOD_OVERLAP)
                g_printerr("%s on %s: %.3f\n", one->name, papers[n].name, overlap);
        }
    }
    puts(
        "| paper | photos | overlap ≥ 0.95 (target 9 in 10) | ≥ 0.85 (target all) | mean | least | "
        "mean α error |\n|---|---|---|---|---|---|---|");
    for (size_t n = 0; n < G_N_ELEMENTS(papers); n++)
        tally_print(&tallies[n], papers[n].name);
    tally_print(&all, "all");
}

static void print_speed(const Case *one)
{
    puts("\n| 24 MP, enlarged | seconds | MB | ÷ the default method from a trimap (target 1) |\n"
         "|---|---|---|---|");
    g_autoptr(MattingResult) subject = subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
    const MattingPixel colours[] = {papers[0].colour, {0.15f, 0.75f, 0.25f, 1}};
    for (size_t n = 0; n < G_N_ELEMENTS(colours); n++) {
        g_autoptr(MattingImage) photo = shoot(subject, colours[n], 1);
        g_autoptr(Case) large =
            case_enlarge(&(Case){one->name, photo, one->trimap, one->truth}, 6000, 4000);
        const Run peer = run_solver(large, "");
        matting_plane_free(peer.alpha);
        const Run run = run_solver(&(Case){one->name, large->photo, NULL, NULL}, "method=screen");
        matting_plane_free(run.alpha);
        printf("| %s | %.2f | %.0f | %.2f |\n", n ? "green screen" : "white paper", run.seconds,
               run.megabytes, run.seconds / peer.seconds);
    }
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    print_accuracy(cases);
    print_speed(cases->pdata[0]);
    return 0;
}

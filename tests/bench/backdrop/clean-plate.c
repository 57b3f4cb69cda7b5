/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Difference matting, with a plate that is 4 pixels off, slightly turned and 4% darker. */
#include "bench/cases.h"
#include "core/pixel.h"
#include "support/measure.h"
#include "support/sequence.h"

#include <stdio.h>

typedef struct {
    double whole, worst, band, seconds;
} Totals;

static void add_case(const Case *subject, const MattingImage *background, guint32 seed,
                     Totals *totals)
{
    const SequencePlan plan = {subject->photo, background, subject->truth, 1, .seed = seed};
    const float darker = matting_srgb_to_linear(0.96f);
    g_autoptr(Sequence) shot = sequence_new(&plan);
    g_autoptr(MattingImage) plate =
        sequence_plate(&plan, sequence_motion(subject->photo, 0.5, 3.2, -2.4), darker);

    g_autoptr(GError) error = NULL;
    totals->seconds -= measure_seconds();
    g_autoptr(MattingResult) result =
        sequence_solve_difference(shot->frames[0], plate, NULL, "", &error);
    totals->seconds += measure_seconds();
    if (!result)
        g_printerr("%s: %s\n", subject->name, error->message);

    /* A refusal counts as a matte that is wrong everywhere. */
    const double whole = result ? measure_matte(result->alpha, subject->truth, NULL).mean : 1;
    totals->whole += whole;
    totals->worst = MAX(totals->worst, whole);
    totals->band += result ? measure_matte(result->alpha, subject->truth, subject->trimap).mean : 1;
}

static void print_row(const GPtrArray *cases, gboolean over_photos)
{
    Totals totals = {0};
    for (guint i = 0; i < cases->len; i++) {
        const Case *subject = cases->pdata[i], *next = cases->pdata[(i + 1) % cases->len];
        g_autoptr(MattingImage) landscape =
            over_photos ? NULL
                        : sequence_landscape(subject->photo->width, subject->photo->height, i);
        add_case(subject, over_photos ? next->photo : landscape, i, &totals);
    }
    printf("| %u over %s | %.4f | %.4f | %.4f | %.2f |\n", cases->len,
           over_photos ? "one another's photos" : "generated textures", totals.whole / cases->len,
           totals.worst, totals.band / cases->len, totals.seconds / cases->len);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    printf("| subjects | mean α error (target 0.02) | worst subject | in the trimap's band | "
           "seconds each |\n|---|---|---|---|---|\n");
    print_row(cases, FALSE);
    if (argc > 1)
        print_row(cases, TRUE);
    return 0;
}

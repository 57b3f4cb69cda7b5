/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a rough selection to a matte: the truth, blurred and thresholded, is the only hint. */
#include "bench/peers.h"
#include "core/job.h"

#include "support/gestures.h"
#include "support/measure.h"
#include "support/solve.h"

#include <stdio.h>

static const float BLUR = 6;

static MattingTrimap *open_band(const MattingImage *photo, const MattingPlane *mask,
                                const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingOptions) options = solve_options(text);
    MattingTrimap *trimap = matting_trimap_from_mask(photo, mask, options, &error);
    g_assert_no_error(error);
    return trimap;
}

static double error_ratio(const Case *one, const MattingTrimap *trimap,
                          const MattingPlane *selection, const char *text)
{
    g_autoptr(MattingResult) result = solve_gesture(one->photo, trimap, selection, text, NULL);
    return measure_matte(result->alpha, one->truth, NULL).sad /
           measure_matte(selection, one->truth, NULL).sad;
}

/* What the method does with a trimap that is known to be right. */
static void print_reference(const GPtrArray *cases)
{
    double ratios = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingPlane) selection = gesture_selection(one->truth, BLUR);
        ratios += error_ratio(one, one->trimap, selection, "");
    }
    printf("| the photo's own tight trimap | %.3f | | | |\n", ratios / cases->len);
}

static void print_row(const GPtrArray *cases, const char *text)
{
    double ratios = 0, worst = 0, unknown = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingPlane) selection = gesture_selection(one->truth, BLUR);
        g_autoptr(MattingTrimap) trimap = open_band(one->photo, selection, text);
        const double ratio = error_ratio(one, NULL, selection, text);
        ratios += ratio;
        worst = MAX(worst, ratio);
        unknown += (double)matting_trimap_count(trimap, MATTING_UNKNOWN) /
                   (double)(trimap->width * trimap->height);
    }
    printf("| `%s` | %.3f | %.2f | %.1f%% |", text, ratios / cases->len, worst,
           100 * unknown / cases->len);

    Case rough = *(const Case *)cases->pdata[0];
    g_autoptr(MattingPlane) selection = rough.truth = gesture_selection(rough.truth, BLUR);
    g_autoptr(Case) large = case_enlarge(&rough, 6000, 4000);
    const double start = measure_seconds();
    g_autoptr(MattingTrimap) trimap = open_band(large->photo, large->truth, text);
    printf(" %.2f |\n", measure_seconds() - start);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);

    printf("| band | error ÷ the selection's | worst photo | unknown | seconds for "
           "the band at 24 MP |\n|---|---|---|---|---|\n");
    print_row(cases, "adaptive-band=true");
    print_row(cases, "adaptive-band=false");
    print_reference(cases);
    return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a rough selection to a matte: the truth, blurred and thresholded, is the only hint. */
#include "bench/peers.h"
#include "core/job.h"

#include "support/measure.h"
#include "support/solve.h"

#include <math.h>
#include <stdio.h>

enum {
    BLUR_SIGMA = 6,
    BLUR_REACH = 3 * BLUR_SIGMA,
};

/* Blurs the rows, and gives them as columns. */
static MattingPlane *blur_and_transpose(const MattingPlane *plane)
{
    float weights[2 * BLUR_REACH + 1], total = 0;
    for (int d = -BLUR_REACH; d <= BLUR_REACH; d++)
        total += weights[d + BLUR_REACH] = expf((float)(-d * d) / (2 * BLUR_SIGMA * BLUR_SIGMA));
    MattingPlane *blurred = matting_plane_new(plane->height, plane->width, NULL);
    for (size_t y = 0; y < plane->height; y++)
        for (gssize x = 0; x < (gssize)plane->width; x++) {
            const float *row = plane->values + y * plane->width;
            float sum = 0;
            for (int d = -BLUR_REACH; d <= BLUR_REACH; d++)
                sum += weights[d + BLUR_REACH] * row[CLAMP(x + d, 0, (gssize)plane->width - 1)];
            blurred->values[(size_t)x * plane->height + y] = sum / total;
        }
    return blurred;
}

static MattingPlane *select_roughly(const MattingPlane *truth)
{
    g_autoptr(MattingPlane) half_done = blur_and_transpose(truth);
    MattingPlane *selection = blur_and_transpose(half_done);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        selection->values[i] = selection->values[i] >= 0.5f;
    return selection;
}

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
                          const MattingPlane *selection)
{
    g_autoptr(MattingResult) result = solve(one->photo, trimap, "");
    return measure_matte(result->alpha, one->truth, NULL).sad /
           measure_matte(selection, one->truth, NULL).sad;
}

/* What the method does with a trimap that is known to be right. */
static void print_reference(const GPtrArray *cases)
{
    double ratios = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingPlane) selection = select_roughly(one->truth);
        ratios += error_ratio(one, one->trimap, selection);
    }
    printf("| the photo's own tight trimap | %.3f | | | |\n", ratios / cases->len);
}

static void print_row(const GPtrArray *cases, const char *text)
{
    double ratios = 0, worst = 0, unknown = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingPlane) selection = select_roughly(one->truth);
        g_autoptr(MattingTrimap) trimap = open_band(one->photo, selection, text);
        const double ratio = error_ratio(one, trimap, selection);
        ratios += ratio;
        worst = MAX(worst, ratio);
        unknown += (double)matting_trimap_count(trimap, MATTING_UNKNOWN) /
                   (double)(trimap->width * trimap->height);
    }
    printf("| `%s` | %.3f | %.2f | %.1f%% |", text, ratios / cases->len, worst,
           100 * unknown / cases->len);

    Case rough = *(const Case *)cases->pdata[0];
    g_autoptr(MattingPlane) selection = rough.truth = select_roughly(rough.truth);
    g_autoptr(Case) large = case_enlarge(&rough, 6000, 4000);
    const double start = measure_seconds();
    g_autoptr(MattingTrimap) trimap = open_band(large->photo, large->truth, text);
    printf(" %.2f |\n", measure_seconds() - start);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);

    printf("| band | error ÷ the selection's (target 0.5) | worst photo | unknown | seconds for "
           "the band at 24 MP |\n|---|---|---|---|---|\n");
    print_row(cases, "adaptive-band=true");
    print_row(cases, "adaptive-band=false");
    print_reference(cases);
    return 0;
}

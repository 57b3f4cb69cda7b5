/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/band-probe.h"

#include "bayesian/march.h"
#include "hints/distance.h"

/* A dispute is a square in which matte and mask differ by this much on average. Its radius, as a
 * share of the root of the photo's area, is too large for the slips along a crisp edge to count. */
static const float DISPUTE = 0.28f, RADIUS_SHARE = 0.007f;

static float difference(const MattingPlane *alpha, const MattingPlane *mask, size_t x, size_t y)
{
    const size_t i = y * mask->width + x;
    return fabsf(alpha->values[i] - (float)(mask->values[i] >= 0.5f));
}

static gboolean is_disputed(const MattingPlane *alpha, const MattingPlane *mask, size_t x, size_t y,
                            size_t radius)
{
    if (difference(alpha, mask, x, y) < DISPUTE)
        return FALSE;
    float sum = 0;
    for (size_t v = y - MIN(y, radius); v < MIN(y + radius + 1, mask->height); v++)
        for (size_t u = x - MIN(x, radius); u < MIN(x + radius + 1, mask->width); u++)
            sum += difference(alpha, mask, u, v);
    return sum > DISPUTE * (float)((2 * radius + 1) * (2 * radius + 1));
}

MattingPlane *matting_band_probe(const MattingImage *photo, const MattingPlane *mask,
                                 const MattingTrimap *trimap, float limit, GError **error)
{
    g_autoptr(MattingOptions) defaults = matting_options_new();
    matting_options_set(defaults, MATTING_KEY_METHOD, MATTING_METHOD_BAYESIAN, NULL);
    const MattingJob job = {.photo = photo, .trimap = trimap, .options = defaults};
    const MattingMarch march = matting_march_for_job(&job);
    g_autoptr(MattingResult) result = matting_result_new();
    g_autoptr(MattingTrimap) disputed = matting_trimap_new(mask->width, mask->height, error);
    if (!disputed || !matting_march_run(&march, result, error))
        return NULL;
    const size_t radius =
        (size_t)lroundf(RADIUS_SHARE * sqrtf((float)(mask->width * mask->height)));
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++)
            if (trimap->marks[y * mask->width + x] == MATTING_UNKNOWN &&
                is_disputed(result->alpha, mask, x, y, radius))
                disputed->marks[y * mask->width + x] = MATTING_UNKNOWN;
    return matting_distance_to(disputed, MATTING_UNKNOWN, limit, error);
}

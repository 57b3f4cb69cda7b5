/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/band-probe.h"

#include "bayesian/march.h"
#include "hints/distance.h"

/* The mean difference between matte and mask, over 3×3 pixels, that counts as a dispute. */
static const float DISPUTE = 0.25f;

static gboolean is_disputed(const MattingPlane *alpha, const MattingPlane *mask, size_t x, size_t y)
{
    float sum = 0;
    for (size_t v = y - (y > 0); v < MIN(y + 2, mask->height); v++)
        for (size_t u = x - (x > 0); u < MIN(x + 2, mask->width); u++)
            sum += fabsf(alpha->values[v * mask->width + u] -
                         (float)(mask->values[v * mask->width + u] >= 0.5f));
    return sum > 9 * DISPUTE;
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
#pragma omp parallel for
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++)
            if (trimap->marks[y * mask->width + x] == MATTING_UNKNOWN &&
                is_disputed(result->alpha, mask, x, y))
                disputed->marks[y * mask->width + x] = MATTING_UNKNOWN;
    return matting_distance_to(disputed, MATTING_UNKNOWN, limit, error);
}

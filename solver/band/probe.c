/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "band/probe.h"

#include "bayesian/march.h"
#include "regions/distance.h"

/* As shares of the root of the photo's area: the radius within which hair is told, and how far the
 * doubt reaches past a slip of the outline and past hair. */
static const float RADIUS_SHARE = 0.007f, SLIP_REACH_SHARE = 0.01f, HAIR_REACH_SHARE = 0.035f;
/* Means over a square: the difference that counts, the part of it that hair has on each side of the
 * outline, and the 4 α (1 − α) that hair has. */
static const float DISPUTE = 0.27f, HAIR_ON_EACH_SIDE = 0.08f, HAIR_SOFTNESS = 0.3f;

/* Kept in a trimap, for the distance transform. */
enum {
    AGREED = MATTING_BACKGROUND,
    SLIP = MATTING_UNKNOWN,
    HAIR = MATTING_FOREGROUND,
};

typedef struct {
    float outside, inside, softness;
} Dispute;

static Dispute measure_square(const MattingPlane *alpha, const MattingPlane *mask, size_t x,
                              size_t y, size_t radius)
{
    const float share = 1 / (float)((2 * radius + 1) * (2 * radius + 1));
    Dispute mean = {0};
    for (size_t v = y - MIN(y, radius); v < MIN(y + radius + 1, mask->height); v++)
        for (size_t u = x - MIN(x, radius); u < MIN(x + radius + 1, mask->width); u++) {
            const float value = alpha->values[v * mask->width + u];
            if (mask->values[v * mask->width + u] >= 0.5f)
                mean.inside += share * (1 - value);
            else
                mean.outside += share * value;
            mean.softness += share * 4 * value * (1 - value);
        }
    return mean;
}

/* An outline that merely lies beside a crisp edge is wrong on one side. A wide band there would
 * only lay eyes and clutter open to mistakes. */
static guint8 judge(const MattingPlane *alpha, const MattingPlane *mask, size_t x, size_t y,
                    size_t radius)
{
    const Dispute near = measure_square(alpha, mask, x, y, 1);
    if (near.outside + near.inside < DISPUTE)
        return AGREED;
    const Dispute wide = measure_square(alpha, mask, x, y, radius);
    const gboolean is_hair = wide.outside + wide.inside > DISPUTE &&
                             MIN(wide.outside, wide.inside) > HAIR_ON_EACH_SIDE &&
                             wide.softness > HAIR_SOFTNESS;
    return is_hair ? HAIR : SLIP;
}

/* Turns the verdicts into the doubt around them. */
static gboolean spread(MattingTrimap *verdicts, float scale, GError **error)
{
    const float slip_reach = MAX(SLIP_REACH_SHARE * scale, 2);
    const float hair_reach = MAX(HAIR_REACH_SHARE * scale, 2);
    g_autoptr(MattingPlane) to_slip =
        matting_distance_to(verdicts, (MattingMark)SLIP, slip_reach, error);
    g_autoptr(MattingPlane) to_hair =
        matting_distance_to(verdicts, (MattingMark)HAIR, hair_reach, error);
    if (!to_slip || !to_hair)
        return FALSE;
    for (size_t i = 0; i < verdicts->width * verdicts->height; i++)
        if (to_slip->values[i] < slip_reach || to_hair->values[i] < hair_reach)
            verdicts->marks[i] = MATTING_UNKNOWN;
    return TRUE;
}

MattingTrimap *matting_band_probe(const MattingImage *photo, const MattingPlane *mask,
                                  const MattingTrimap *trimap, MattingProgress progress,
                                  GError **error)
{
    g_autoptr(MattingOptions) defaults = matting_options_new();
    matting_options_set(defaults, MATTING_KEY_METHOD, MATTING_METHOD_BAYESIAN, NULL);
    const MattingJob job = {
        .photo = photo, .trimap = trimap, .options = defaults, .progress = progress};
    const MattingMarch march = matting_march_for_job(&job);
    g_autoptr(MattingResult) result = matting_result_new();
    g_autoptr(MattingTrimap) verdicts = matting_trimap_new(mask->width, mask->height, error);
    if (!verdicts || !matting_march_run(&march, result, error))
        return NULL;

    const float scale = sqrtf((float)(mask->width * mask->height));
    const size_t radius = (size_t)lroundf(MAX(RADIUS_SHARE * scale, 2));
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++)
            if (trimap->marks[y * mask->width + x] == MATTING_UNKNOWN)
                verdicts->marks[y * mask->width + x] = judge(result->alpha, mask, x, y, radius);
    return spread(verdicts, scale, error) ? g_steal_pointer(&verdicts) : NULL;
}

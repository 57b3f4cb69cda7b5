/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/probes.h"

#include "core/memory.h"
#include "core/shrink.h"

enum {
    MARGIN = 4,
    LEAST_SPACING = 3,
    MAX_STEPS = 8,
    FINE_PROBES = 6000,
};

static const float LEAST_GRADIENT = 0.012f;
static const float SETTLED_PIXELS = 0.02f;
static const double STIFFNESS = 300;

/* The pixel corner with the steepest gradient in a square, if there is any to speak of. */
static gboolean find_steepest(const MattingPair *pair, size_t level, size_t left, size_t top,
                              size_t side, MattingPoint *centre)
{
    const MattingPlane *plane = pair->reference->levels[level];
    const size_t width = plane->width;
    const float least = 4 * LEAST_GRADIENT * LEAST_GRADIENT;
    float steepest = least;
    for (size_t y = top; y < top + side && y + MARGIN < plane->height; y++)
        for (size_t x = left; x < left + side && x + MARGIN < width; x++) {
            const float *lower = plane->values + y * width + x - 1, *upper = lower - width;
            const float falling = lower[1] - upper[0], rising = upper[1] - lower[0];
            const float slope = 2 * (falling * falling + rising * rising);
            const MattingPoint point =
                matting_point_scale((MattingPoint){(float)x, (float)y}, matting_level_scale(level));
            if (slope > steepest && matting_pair_weight(pair, point) > 0.5f) {
                steepest = slope;
                *centre = point;
            }
        }
    return steepest > least;
}

static size_t layer_area(const MattingPair *pair, size_t level)
{
    const MattingPlane *plane = pair->reference->levels[0];
    size_t area = 0;
    for (size_t i = 0; i < plane->width * plane->height; i++)
        area += !pair->layer || pair->layer->values[i] > 0.5f;
    return area >> 2 * level;
}

MattingProbes *matting_probes_new(const MattingPair *pair, size_t level, size_t limit,
                                  GError **error)
{
    const MattingPlane *plane = pair->reference->levels[level];
    const size_t wanted = matting_shrink_factor(layer_area(pair, level), limit);
    const size_t side = MAX(wanted, LEAST_SPACING);
    const size_t squares =
        matting_divide_up(plane->width, side) * matting_divide_up(plane->height, side);
    g_autoptr(MattingProbes) probes = g_new0(MattingProbes, 1);
    probes->centres = matting_new(MattingPoint, squares, error);
    probes->fits = matting_new(MattingPatchFit, squares, error);
    if (!probes->centres || !probes->fits)
        return NULL;

    for (size_t y = MARGIN; y < plane->height; y += side)
        for (size_t x = MARGIN; x < plane->width; x += side)
            if (find_steepest(pair, level, x, y, side, &probes->centres[probes->count]))
                probes->count++;
    return g_steal_pointer(&probes);
}

void matting_probes_free(MattingProbes *probes)
{
    if (!probes)
        return;
    g_free(probes->centres);
    g_free(probes->fits);
    g_free(probes);
}

float matting_probes_fit(MattingProbes *probes, const MattingPair *pair, size_t level,
                         MattingHomography homography)
{
    const MattingWarp warp = {.homography = homography};
#pragma omp parallel for
    for (size_t i = 0; i < probes->count; i++)
        probes->fits[i] = matting_patch_fit(pair, level, &warp, probes->centres[i]);
    float agreement = 0;
    for (size_t i = 0; i < probes->count; i++)
        agreement += probes->fits[i].agreement;
    return agreement / (float)MAX(probes->count, 1);
}

/* One step of Gauss and Newton, in the level's pixels. */
static MattingHomography step_of(const MattingProbes *probes, const MattingPlane *plane,
                                 float scale)
{
    MattingHomographyFit fit = matting_homography_fit_start(plane->width, plane->height);
    for (size_t i = 0; i < probes->count; i++) {
        const MattingPoint point = matting_point_scale(probes->centres[i], 1 / scale);
        if (probes->fits[i].agreement > 0)
            matting_homography_fit_add(&fit, (MattingMatch){point, point}, probes->fits[i].pull);
    }
    return matting_homography_fit_solve(fit, STIFFNESS);
}

static gboolean is_settled(const MattingHomography *step, const MattingPlane *plane)
{
    for (size_t corner = 0; corner < 4; corner++) {
        const MattingPoint point =
            matting_pixel_centre(corner % 2 ? plane->width : 0, corner > 1 ? plane->height : 0);
        if (matting_point_distance(point, matting_homography_apply(step, point)) > SETTLED_PIXELS)
            return FALSE;
    }
    return TRUE;
}

MattingHomography matting_probes_refine(MattingProbes *probes, const MattingPair *pair,
                                        size_t level, MattingHomography homography)
{
    const MattingPlane *plane = pair->reference->levels[level], *full = pair->reference->levels[0];
    const float scale = matting_level_scale(level);
    for (size_t i = 0; i < MAX_STEPS; i++) {
        matting_probes_fit(probes, pair, level, homography);
        const MattingHomography step = step_of(probes, plane, scale);
        const MattingHomography next =
            matting_homography_chain(matting_homography_scale(step, scale), homography);
        if (!matting_homography_is_plausible(&next, full->width, full->height))
            break;
        homography = next;
        if (is_settled(&step, plane))
            break;
    }
    return homography;
}

gboolean matting_refine_homography(const MattingPair *pair, MattingHomography *homography,
                                   GError **error)
{
    g_autoptr(MattingProbes) probes = matting_probes_new(pair, 0, FINE_PROBES, error);
    if (probes)
        *homography = matting_probes_refine(probes, pair, 0, *homography);
    return probes != NULL;
}

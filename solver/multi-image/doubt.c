/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/doubt.h"

#include "closed-form/polish.h"
#include "regions/distance.h"

/* How far from an edge of the matte a pixel is open to change, in pixels; and how much further,
 * in the mask's pixels, if the frames say nothing of it. */
static const float REACH = 1.5f;
static const float BLIND_REACH = 6;
static const float BLIND_PRECISION = 50;
static const float RIDGE_SLOPE = 0.3f;
/* The variance of α about the Laplacian's local model, and that model's ε. */
static const float MODEL_VARIANCE = 0.002f;
static const float EPSILON = 1e-5f;
static const float LEAST_WEIGHT = 0.003f;
static const float DICTATING_WEIGHT = 1000;

static MattingTrimap *mark_edges(const MattingPlane *alpha, GError **error)
{
    MattingTrimap *trimap = matting_trimap_new(alpha->width, alpha->height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        for (size_t x = 0, i = y * alpha->width; x < alpha->width; x++, i++) {
            const float *at = alpha->values + i;
            if (*at != at[x + 1 < alpha->width] ||
                *at != at[y + 1 < alpha->height ? alpha->width : 0] || (*at > 0 && *at < 1))
                trimap->marks[i] = MATTING_UNKNOWN;
            else if (*at == 1)
                trimap->marks[i] = MATTING_FOREGROUND;
        }
    return trimap;
}

/* The middle of a thin part stays as it is, or nothing would hold the part up. */
static gboolean is_ridge(const MattingPlane *distance, size_t i)
{
    const size_t width = distance->width, x = i % width, y = i / width;
    const float *at = distance->values + i;
    if (*at == 0 || x == 0 || y == 0 || x + 1 == width || y + 1 == distance->height)
        return FALSE;
    const float highest = MAX(MAX(at[-1], at[1]), MAX(*(at - width), at[width]));
    return highest - *at < RIDGE_SLOPE;
}

static MattingTrimap *mark_doubt(const MattingStack *stack, const MattingMatte *matte,
                                 GError **error)
{
    const MattingTrimap *hints = stack->job->trimap;
    const float blind_reach = REACH + BLIND_REACH * stack->scale;
    g_autoptr(MattingTrimap) trimap = mark_edges(matte->alpha, error);
    g_autoptr(MattingPlane) distance =
        trimap ? matting_distance_to(trimap, MATTING_UNKNOWN, blind_reach + 1, error) : NULL;
    if (!distance)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < trimap->width * trimap->height; i++) {
        const gboolean is_blind = matte->precision->values[i] < BLIND_PRECISION;
        if (hints && hints->marks[i] != MATTING_UNKNOWN)
            trimap->marks[i] = hints->marks[i];
        else if (distance->values[i] <= (is_blind ? blind_reach : REACH) && !is_ridge(distance, i))
            trimap->marks[i] = MATTING_UNKNOWN;
    }
    return g_steal_pointer(&trimap);
}

/* With no smoothness, the Laplacian still fills in where the frames say nothing. */
static float weight_of(float precision, float smoothness)
{
    if (smoothness == 0)
        return precision < BLIND_PRECISION ? LEAST_WEIGHT : DICTATING_WEIGHT;
    return MIN(LEAST_WEIGHT + MODEL_VARIANCE * precision / smoothness, DICTATING_WEIGHT);
}

gboolean matting_settle_doubt(const MattingStack *stack, MattingMatte *matte,
                              MattingProgress progress, GError **error)
{
    const float smoothness =
        (float)matting_options_get(stack->job->options, MATTING_KEY_SMOOTHNESS);
    if (smoothness == 0 && stack->job->n_plates)
        return TRUE;
    g_autoptr(MattingTrimap) trimap = mark_doubt(stack, matte, error);
    if (!trimap)
        return FALSE;

    MattingPlane *weight = matte->precision;
#pragma omp parallel for
    for (size_t i = 0; i < weight->width * weight->height; i++)
        weight->values[i] = weight_of(weight->values[i], smoothness);
    return matting_polish(&(MattingPolish){stack->job->photo, trimap, weight, EPSILON},
                          matte->alpha, progress, error);
}

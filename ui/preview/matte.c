/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/matte.h"

#include "core/copy.h"
#include "core/shrink.h"
#include "finish/finish.h"
#include "preview/options.h"

enum {
    ROUGH_PIXELS = 700000 /* about as many as a canvas has */
};

Matte *matte_new(MattingResult *result, size_t factor)
{
    Matte matte = {result, factor, .small_factor = factor};
    return result ? g_atomic_rc_box_dup(sizeof matte, &matte) : NULL;
}

Matte *matte_ref(Matte *matte)
{
    return matte ? g_atomic_rc_box_acquire(matte) : NULL;
}

static void matte_clear(gpointer data)
{
    Matte *matte = data;
    matting_result_free(matte->result);
    matting_plane_free(matte->small);
}

void matte_unref(Matte *matte)
{
    if (matte)
        g_atomic_rc_box_release_full(matte, matte_clear);
}

static MattingPlane *plane_shrink(const MattingPlane *plane, size_t factor, GError **error)
{
    MattingPlane *small = matting_plane_new(matting_divide_up(plane->width, factor),
                                            matting_divide_up(plane->height, factor), error);
    if (!small)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++) {
            const size_t right = MIN((x + 1) * factor, plane->width);
            const size_t bottom = MIN((y + 1) * factor, plane->height);
            float sum = 0;
            for (size_t v = y * factor; v < bottom; v++)
                for (size_t u = x * factor; u < right; u++)
                    sum += plane->values[v * plane->width + u];
            small->values[y * small->width + x] =
                sum / (float)((right - x * factor) * (bottom - y * factor));
        }
    return small;
}

gboolean matte_prepare(Matte *matte, GError **error)
{
    const MattingPlane *alpha = matte->result->alpha;
    const size_t factor = matting_shrink_factor(alpha->width * alpha->height, ROUGH_PIXELS);
    matte->small_factor = matte->factor * factor;
    return factor == 1 || (matte->small = plane_shrink(alpha, factor, error));
}

Matte *matte_finish_roughly(const Matte *matte, const MattingOptions *options, GError **error)
{
    g_autoptr(MattingOptions) scaled = options_shrink(options, matte->small_factor);
    g_autoptr(MattingResult) result = matting_result_new();
    const MattingJob job = {.options = scaled};
    result->alpha = matting_plane_copy(matte->small ? matte->small : matte->result->alpha, error);
    return result->alpha && matting_finish_shape(&job, result, error) &&
                   matting_finish_fade(&job, result, error)
               ? matte_new(g_steal_pointer(&result), matte->small_factor)
               : NULL;
}

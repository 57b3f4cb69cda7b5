/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/mosaic.h"

#include "multi-image/rows.h"

/* Samples this close to the median are averaged, which takes out most of their grain. */
static const float AGREEMENT = 0.06f;
static const float MAX_COVER = 0.5f;
/* The reference needs no warp, so it is the likeliest to be right. It also breaks a tie. */
static const float REFERENCE_WEIGHT = 1.5f;

typedef struct {
    const MattingStack *stack;
    MattingImage *mosaic;
} Work;

typedef struct {
    Float4 colour;
    float brightness, weight;
} Sample;

/* Sorted by brightness. */
MATTING_INLINE size_t gather(const MattingStack *stack, MattingPoint point, Sample *samples)
{
    size_t count = 0;
    for (const MattingShot *shot = stack->shots; shot < stack->shots + stack->count; shot++) {
        const MattingPoint spot = matting_warp_apply(&shot->back, point);
        const float cover =
            matting_plane_sample(shot->cover, matting_point_scale(spot, 1 / stack->scale));
        if (cover >= MAX_COVER)
            continue;
        const Float4 colour =
            matting_exposure_gain(&shot->exposure, matting_image_sample_sharp(shot->image, spot));
        if (!matting_sample_is_solid(colour))
            continue;
        const Sample sample = {colour, colour[0] + colour[1] + colour[2],
                               (MAX_COVER - cover) * (shot->number ? 1 : REFERENCE_WEIGHT)};
        size_t place = count++;
        for (; place > 0 && samples[place - 1].brightness > sample.brightness; place--)
            samples[place] = samples[place - 1];
        samples[place] = sample;
    }
    return count;
}

MATTING_INLINE Float4 mean_about_median(const Sample *samples, size_t count)
{
    float excess = 0;
    for (size_t i = 0; i < count; i++)
        excess += samples[i].weight / 2;
    size_t median = 0;
    for (; median + 1 < count && excess > samples[median].weight; median++)
        excess -= samples[median].weight;

    Float4 sum = {0};
    float total = 0;
    for (size_t i = 0; i < count; i++) {
        const float distance2 = matting_colour_distance2(samples[i].colour, samples[median].colour);
        const float weight =
            samples[i].weight * matting_clamp_unit(1 - distance2 / (AGREEMENT * AGREEMENT));
        sum += weight * samples[i].colour;
        total += weight;
    }
    sum /= total;
    return (Float4){matting_clamp_unit(sum[0]), matting_clamp_unit(sum[1]),
                    matting_clamp_unit(sum[2]), 1};
}

MATTING_VECTORISED static void mosaic_row(size_t y, gpointer data)
{
    const Work *work = data;
    Sample samples[MATTING_MAX_SHOTS];
    for (size_t x = 0; x < work->mosaic->width; x++) {
        const size_t count = gather(work->stack, matting_pixel_centre(x, y), samples);
        if (count)
            work->mosaic->pixels[y * work->mosaic->width + x] =
                matting_vector_pixel(mean_about_median(samples, count));
    }
}

MattingImage *matting_mosaic(MattingStack *stack, MattingProgress progress, GError **error)
{
    const MattingImage *reference = stack->shots[0].image;
    g_autoptr(MattingImage) mosaic = matting_image_new(reference->width, reference->height, error);
    if (!mosaic || !matting_for_rows(mosaic->height, mosaic->width * stack->count, mosaic_row,
                                     &(Work){stack, mosaic}, progress, error))
        return NULL;
    for (MattingShot *shot = stack->shots; shot < stack->shots + stack->count; shot++) {
        shot->plate.image = mosaic;
        shot->plate.exposure = matting_exposure_invert_gain(&shot->exposure);
        if (!matting_warp_invert(&shot->back, shot->image, &shot->plate.warp, error))
            return NULL;
    }
    return g_steal_pointer(&mosaic);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/mosaic.h"

#include "core/rows.h"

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

/* Those of one pixel, sorted by brightness. */
typedef struct {
    size_t count;
    Sample samples[MATTING_MAX_SHOTS];
} Pile;

MATTING_INLINE void add_shot(const MattingShot *shot, float scale, const MattingPoints *points,
                             Pile *piles)
{
    const MattingPoints spots = matting_warp_points(&shot->back, points);
    float covers[MATTING_POINTS];
    matting_plane_sample_points(shot->cover, &spots, 1 / scale, 1, covers);
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        if (covers[i] >= MAX_COVER)
            continue;
        const Float4 colour = matting_exposure_gain(
            &shot->exposure,
            matting_image_sample_sharp(shot->image, matting_points_get(&spots, i)));
        if (!matting_sample_is_solid(colour))
            continue;
        const Sample sample = {colour, colour[0] + colour[1] + colour[2],
                               (MAX_COVER - covers[i]) * (shot->number ? 1 : REFERENCE_WEIGHT)};
        Sample *place = piles[i].samples + piles[i].count++;
        for (; place > piles[i].samples && place[-1].brightness > sample.brightness; place--)
            *place = place[-1];
        *place = sample;
    }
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
    return sum / total;
}

MATTING_VECTORISED static void mosaic_row(size_t y, gpointer data)
{
    const Work *work = data;
    const size_t width = work->mosaic->width;
    for (size_t x = 0; x < width; x += MATTING_POINTS) {
        const MattingPoints points = matting_points_of_row(x, y);
        Pile piles[MATTING_POINTS];
        for (size_t i = 0; i < MATTING_POINTS; i++)
            piles[i].count = 0;
        for (size_t shot = 0; shot < work->stack->count; shot++)
            add_shot(&work->stack->shots[shot], work->stack->scale, &points, piles);
        for (size_t i = 0; i < MIN(MATTING_POINTS, width - x); i++)
            if (piles[i].count)
                work->mosaic->pixels[y * width + x + i] =
                    matting_opaque_pixel(mean_about_median(piles[i].samples, piles[i].count));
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

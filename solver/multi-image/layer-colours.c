/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/layer-colours.h"

#include "colours/fill.h"
#include "multi-image/rows.h"

/* The α at which a pixel's own F counts as much as its neighbours'. */
static const float HALF_TRUST = 0.08f;

typedef struct {
    const MattingObserver *observer;
    const MattingPlane *alpha;
    MattingImage *colours;
    MattingCurve to_srgb;
} Subject;

typedef struct {
    const MattingPlate *plate;
    const MattingImage *photo;
    MattingImage *colours;
} Background;

static void subject_row(size_t y, gpointer data)
{
    const Subject *work = data;
    const MattingImage *photo = work->observer->stack->shots[0].image;
    for (size_t x = 0, i = y * photo->width; x < photo->width; x++, i++) {
        const float alpha = work->alpha->values[i];
        if (alpha == 1)
            work->colours->pixels[i] = photo->pixels[i];
        if (alpha == 0 || alpha == 1)
            continue;
        const MattingScatter scatter = matting_observe(work->observer, x, y);
        if (scatter.count == 0)
            continue;
        Float4 colour = (scatter.composite - (1 - alpha) * scatter.background) / alpha;
        const float doubt = HALF_TRUST * (1 - alpha) * sqrtf(matting_scatter_excess(&scatter));
        colour[3] = alpha * alpha / (alpha * alpha + doubt * doubt);
        work->colours->pixels[i] =
            matting_curve_pixel(&work->to_srgb, matting_vector_pixel(colour));
    }
}

MattingImage *matting_subject_colours(const MattingObserver *observer, const MattingPlane *alpha,
                                      MattingProgress progress, GError **error)
{
    g_autoptr(MattingImage) colours = matting_image_new(alpha->width, alpha->height, error);
    Subject work = {.observer = observer, .alpha = alpha, .colours = colours};
    matting_curve_init_to_srgb(&work.to_srgb);
    return colours &&
                   matting_for_rows(alpha->height, alpha->width * observer->stack->count,
                                    subject_row, &work, progress, error) &&
                   matting_image_fill(colours, error)
               ? g_steal_pointer(&colours)
               : NULL;
}

MATTING_VECTORISED static void background_row(size_t y, gpointer data)
{
    const Background *work = data;
    for (size_t x = 0; x < work->photo->width; x++) {
        const Float4 colour =
            matting_plate_sample(work->plate, work->photo, matting_pixel_centre(x, y));
        if (matting_sample_is_solid(colour))
            work->colours->pixels[y * work->photo->width + x] =
                (MattingPixel){matting_clamp_unit(colour[0]), matting_clamp_unit(colour[1]),
                               matting_clamp_unit(colour[2]), 1};
    }
}

MattingImage *matting_plate_colours(const MattingPlate *plate, const MattingImage *photo,
                                    MattingProgress progress, GError **error)
{
    g_autoptr(MattingImage) colours = matting_image_new(photo->width, photo->height, error);
    return colours && matting_for_rows(photo->height, photo->width, background_row,
                                       &(Background){plate, photo, colours}, progress, error)
               ? g_steal_pointer(&colours)
               : NULL;
}

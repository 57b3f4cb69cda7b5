/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/layer-colours.h"

#include "colours/fill.h"
#include "core/rows.h"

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

static MattingPixel unmix(const Subject *work, const MattingScatter *scatter, float alpha)
{
    Float4 colour = (scatter->composite - (1 - alpha) * scatter->background) / alpha;
    const float doubt = HALF_TRUST * (1 - alpha) * sqrtf(matting_scatter_excess(scatter));
    colour[3] = scatter->count > 0 ? alpha * alpha / (alpha * alpha + doubt * doubt) : 0;
    return matting_curve_pixel(&work->to_srgb, matting_vector_pixel(colour));
}

static void subject_row(size_t y, gpointer data)
{
    const Subject *work = data;
    const MattingImage *photo = work->observer->stack->shots[0].image;
    MattingScatter scatters[MATTING_POINTS];
    for (size_t x = 0, i = y * photo->width, observed = 0; x < photo->width; x++, i++) {
        const float alpha = work->alpha->values[i];
        if (alpha == 1)
            work->colours->pixels[i] = photo->pixels[i];
        if (alpha == 0 || alpha == 1)
            continue;
        if (x >= observed) {
            matting_observe(work->observer, x, y, scatters);
            observed = x + MATTING_POINTS;
        }
        work->colours->pixels[i] = unmix(work, &scatters[x + MATTING_POINTS - observed], alpha);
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

static void background_row(size_t y, gpointer data)
{
    const Background *work = data;
    const size_t width = work->photo->width;
    for (size_t x = 0; x < width; x += MATTING_POINTS) {
        const MattingPoints points = matting_points_of_row(x, y);
        Float4 colours[MATTING_POINTS];
        matting_plate_sample(work->plate, work->photo, &points, colours);
        for (size_t i = 0; i < MIN(MATTING_POINTS, width - x); i++)
            if (matting_sample_is_solid(colours[i]))
                work->colours->pixels[y * width + x + i] = matting_opaque_pixel(colours[i]);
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

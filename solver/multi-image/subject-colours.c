/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/subject-colours.h"

#include "core/quantile.h"
#include "core/rows.h"
#include "regions/fill.h"

enum {
    TINT_SAMPLES = 2000,
    LEAST_TINT_SAMPLES = 20,
};

/* The α at which a pixel's own F counts as much as its neighbours'. */
static const float HALF_TRUST = 0.08f;
/* Tint is measured where α is this close to ½. Edges that fit badly pass for it too, so it is the
 * least that most of those pixels have. */
static const float TRANSLUCENT = 0.4f, TINT_QUANTILE = 0.25f;
/* The cast, in linear light, at which a colour of F is half trusted when α is ½. */
static const float CAST_TOLERANCE = 0.025f;

typedef struct {
    const MattingObserver *observer;
    const MattingPlane *alpha;
    MattingImage *colours;
    float tint;
    MattingCurve to_srgb;
} Subject;

/* Tinted glass, and a camera's tone curve, let more of one colour through than of another. This
 * is the deviation of that share among the colours, and 0 where one α fits them all. */
static float measure_tint(const MattingObserver *observer, const MattingPlane *alpha)
{
    float tints[TINT_SAMPLES];
    size_t count = 0;
    for (size_t i = 0; i < TINT_SAMPLES; i++) {
        const size_t x = matting_sample_column(i, alpha->width);
        const size_t y = i * alpha->height / TINT_SAMPLES;
        if (fabsf(alpha->values[y * alpha->width + x] - 0.5f) > TRANSLUCENT)
            continue;
        MattingScatter scatters[MATTING_POINTS];
        matting_observe(observer, x, y, scatters);
        tints[count++] = matting_scatter_slope_error(scatters);
    }
    return count < LEAST_TINT_SAMPLES ? 0 : matting_quantile(tints, count, TINT_QUANTILE);
}

/* F takes up the tint, times the light that the backgrounds have in common. So each colour is drawn
 * towards the grey of the others, as far as it may be that light. */
static Float4 remove_cast(Float4 colour, Float4 background, float alpha, float tint)
{
    const Float4 cast = tint / CAST_TOLERANCE * background;
    const Float4 trust = alpha / (alpha + (1 - alpha) * cast * cast);
    const float grey = matting_colour_dot(trust, colour) / (trust[0] + trust[1] + trust[2]);
    return grey + trust * (colour - grey);
}

static MattingPixel unmix(const Subject *work, const MattingScatter *scatter, float alpha,
                          MattingPixel seen)
{
    const Float4 unmixed = (scatter->composite - (1 - alpha) * scatter->background) / alpha;
    Float4 colour = remove_cast(unmixed, scatter->background, alpha, work->tint);
    const float doubt = HALF_TRUST * (1 - alpha) * sqrtf(matting_scatter_excess(scatter));
    colour[3] = scatter->count > 0 ? alpha * alpha / (alpha * alpha + doubt * doubt) : 0;
    colour =
        matting_pixel_vector(matting_curve_pixel(&work->to_srgb, matting_vector_pixel(colour)));

    /* What lets through less than the tint may as well be opaque, and keeps the photo's colour. */
    const float opaque = work->tint > 0 ? matting_clamp_unit(2 - 2 * (1 - alpha) / work->tint) : 0;
    return matting_vector_pixel(colour + opaque * (matting_pixel_vector(seen) - colour));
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
        work->colours->pixels[i] =
            unmix(work, &scatters[x + MATTING_POINTS - observed], alpha, photo->pixels[i]);
    }
}

MattingImage *matting_subject_colours(const MattingObserver *observer, const MattingPlane *alpha,
                                      MattingProgress progress, GError **error)
{
    g_autoptr(MattingImage) colours = matting_image_new(alpha->width, alpha->height, error);
    Subject work = {observer, alpha, colours, .tint = measure_tint(observer, alpha)};
    matting_curve_init_to_srgb(&work.to_srgb);
    return colours &&
                   matting_for_rows(alpha->height, alpha->width * observer->stack->count,
                                    subject_row, &work, progress, error) &&
                   matting_image_fill(colours, error)
               ? g_steal_pointer(&colours)
               : NULL;
}

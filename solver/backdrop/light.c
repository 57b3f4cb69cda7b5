/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A quartic in x and y, by least squares with Tukey's weights at an ever finer scale. What the
 * quartic misses is then spread out from the pixels that fit. */
#include "backdrop/light.h"

#include "regions/fill.h"

#include <lapacke.h>

enum {
    DEGREE = 4,
    TERMS = (DEGREE + 1) * (DEGREE + 2) / 2,
    ROUNDS = 8,
    STRIDE = 3, /* between the pixels that the quartic is fitted to */
};

/* The sRGB distance at which a pixel's weight is 0, in the first round and from then on. */
static const float FIRST_SCALE = 0.25f, SCALE_STEP = 0.6f, LAST_SCALE = 0.02f;
/* Shadows only darken, so backdrop that is too bright is given this much more room. */
static const float BRIGHT_ROOM = 5;
/* Holds the terms of each degree down where no backdrop shows, for each unit of weight. */
static const double RIDGES[DEGREE + 1] = {1e-9, 1e-6, 1e-5, 3e-4, 3e-4};
/* The lower, the wider the neighbourhood over which the quartic is corrected. */
static const float CORRECTION_OPACITY = 0.04f;

typedef struct {
    double channels[3][TERMS];
} Quartic;

static void terms_at(const MattingImage *picture, size_t x, size_t y, double terms[TERMS])
{
    const double u = (2 * (double)x + 1) / (double)picture->width - 1;
    const double v = (2 * (double)y + 1) / (double)picture->height - 1;
    terms[0] = 1;
    for (size_t degree = 1, next = 1; degree <= DEGREE; degree++) {
        for (size_t k = 0; k < degree; k++, next++)
            terms[next] = terms[next - degree] * u;
        terms[next] = terms[next - degree - 1] * v;
        next++;
    }
}

static Float4 evaluate(const Quartic *quartic, const double terms[TERMS])
{
    Float4 colour = {0};
    for (size_t c = 0; c < 3; c++) {
        double sum = 0;
        for (size_t k = 0; k < TERMS; k++)
            sum += quartic->channels[c][k] * terms[k];
        colour[c] = matting_clamp_unit((float)sum);
    }
    return colour;
}

static float weight_of(MattingPixel pixel, guint8 role, Float4 light, float scale)
{
    if (role == MATTING_LIGHT_IGNORED)
        return 0;
    const Float4 change = matting_pixel_vector(pixel) - light;
    if (role == MATTING_LIGHT_BACKDROP && change[0] + change[1] + change[2] > 0)
        scale *= BRIGHT_ROOM;
    const float near = MAX(1 - matting_colour_dot(change, change) / (scale * scale), 0);
    return near * near;
}

/* A scale of 0 takes all of the backdrop, and nothing else. A failure changes nothing. */
static void refit(Quartic *quartic, const MattingImage *picture, const MattingTrimap *roles,
                  float scale)
{
    double matrix[TERMS][TERMS] = {0}, terms[TERMS];
    Quartic right = {0};
    for (size_t y = 0; y < picture->height; y++)
        for (size_t x = y % STRIDE; x < picture->width; x += STRIDE) {
            const size_t i = y * picture->width + x;
            terms_at(picture, x, y, terms);
            const double weight = scale > 0 ? weight_of(picture->pixels[i], roles->marks[i],
                                                        evaluate(quartic, terms), scale)
                                            : (float)(roles->marks[i] == MATTING_LIGHT_BACKDROP);
            for (size_t k = 0; k < TERMS && weight > 0; k++) {
                for (size_t l = k; l < TERMS; l++)
                    matrix[k][l] += weight * terms[k] * terms[l];
                for (size_t c = 0; c < 3; c++)
                    right.channels[c][k] +=
                        weight * terms[k] * matting_pixel_vector(picture->pixels[i])[c];
            }
        }
    const double total = matrix[0][0];
    for (size_t degree = 0, k = 0; degree <= DEGREE; degree++)
        for (size_t n = 0; n <= degree; n++, k++)
            matrix[k][k] += total * RIDGES[degree];
    if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', TERMS, 3, matrix[0], TERMS, right.channels[0],
                           TERMS) == 0)
        *quartic = right;
}

MattingImage *matting_light_fit(const MattingImage *picture, const MattingTrimap *roles,
                                GError **error)
{
    g_autoptr(MattingImage) light = matting_image_new(picture->width, picture->height, error);
    g_autoptr(MattingImage) missed = matting_image_new(picture->width, picture->height, error);
    if (!light || !missed)
        return NULL;
    Quartic quartic = {0};
    refit(&quartic, picture, roles, 0);
    for (size_t round = 0; round < ROUNDS; round++)
        refit(&quartic, picture, roles,
              MAX(FIRST_SCALE * powf(SCALE_STEP, (float)round), LAST_SCALE));

    const size_t n_pixels = picture->width * picture->height;
    for (size_t i = 0; i < n_pixels; i++) {
        double terms[TERMS];
        terms_at(picture, i % picture->width, i / picture->width, terms);
        const Float4 colour = evaluate(&quartic, terms);
        light->pixels[i] = matting_vector_pixel(colour);
        missed->pixels[i] = matting_vector_pixel(matting_pixel_vector(picture->pixels[i]) - colour);
        missed->pixels[i].a =
            CORRECTION_OPACITY * weight_of(picture->pixels[i], roles->marks[i], colour, LAST_SCALE);
    }
    if (!matting_image_fill(missed, error))
        return NULL;
    for (size_t i = 0; i < n_pixels; i++) {
        const Float4 colour =
            matting_pixel_vector(light->pixels[i]) + matting_pixel_vector(missed->pixels[i]);
        light->pixels[i] = matting_vector_pixel(colour);
        light->pixels[i].a =
            roles->marks[i] == MATTING_LIGHT_IGNORED
                ? 0
                : weight_of(picture->pixels[i], MATTING_LIGHT_POSSIBLE, colour, 2 * LAST_SCALE);
    }
    return g_steal_pointer(&light);
}

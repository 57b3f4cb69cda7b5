/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/miniature.h"

#include "core/copy.h"
#include "core/pixel.h"
#include "core/resample.h"
#include "core/tame.h"
#include "regions/blur.h"

enum {
    PIXELS = 400 * 400,
    CONTRAST_REACH = 3,
};

static const float CONTRAST_BLUR = 2;
static const float CHROMA_GAIN = 1.5f;
/* Keeps the cube root from blowing up the noise in the shadows. */
static const float FLARE = 0.002f;

static MattingImage *tame_copy(const MattingImage *photo, MattingRect part, GError **error)
{
    const MattingRect size = matting_rect_within(part, 4 * (size_t)PIXELS);
    g_autoptr(MattingImage) copy =
        matting_image_resample(photo, part, size.width, size.height, error);
    if (!copy || matting_image_is_tame(copy))
        return g_steal_pointer(&copy);
    return matting_image_tame(copy, matting_image_white(copy), error);
}

static void convert(const MattingImage *small, MattingMiniature *miniature)
{
    MattingCurve to_linear;
    matting_curve_init_to_linear(&to_linear);
#pragma omp parallel for
    for (size_t i = 0; i < small->width * small->height; i++) {
        const MattingPixel light = matting_curve_pixel(&to_linear, small->pixels[i]);
        const float x = cbrtf(0.4339f * light.r + 0.3762f * light.g + 0.1899f * light.b + FLARE);
        const float y = cbrtf(0.2126f * light.r + 0.7152f * light.g + 0.0722f * light.b + FLARE);
        const float z = cbrtf(0.0177f * light.r + 0.1095f * light.g + 0.8728f * light.b + FLARE);
        miniature->colour[0]->values[i] = 1.16f * y;
        miniature->colour[1]->values[i] = CHROMA_GAIN * 5 * (x - y);
        miniature->colour[2]->values[i] = CHROMA_GAIN * 2 * (y - z);
        miniature->opacity->values[i] = light.a;
    }
}

static float laplacian_at(const MattingImage *image, size_t x, size_t y)
{
    const Float4 *row = (const Float4 *)image->pixels + y * image->width;
    const Float4 *above = y > 0 ? row - image->width : row;
    const Float4 *below = y + 1 < image->height ? row + image->width : row;
    const Float4 peak =
        4 * row[x] - above[x] - below[x] - row[x - (x > 0)] - row[x + (x + 1 < image->width)];
    return fabsf(matting_colour_dot(peak, (Float4){0.3f, 0.59f, 0.11f}));
}

static void measure_detail(const MattingImage *large, MattingPlane *detail)
{
#pragma omp parallel for
    for (size_t y = 0; y < detail->height; y++) {
        const size_t top = matting_nearest(2 * y, 2 * detail->height, large->height);
        const size_t bottom = matting_nearest(2 * y + 1, 2 * detail->height, large->height);
        for (size_t x = 0; x < 2 * detail->width; x++) {
            const size_t u = matting_nearest(x, 2 * detail->width, large->width);
            detail->values[y * detail->width + x / 2] +=
                (laplacian_at(large, u, top) + laplacian_at(large, u, bottom)) / 4;
        }
    }
}

static void measure_gradient(MattingPlane *const colour[3], size_t reach, MattingPlane *gradient)
{
    const size_t width = gradient->width, height = gradient->height;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        const size_t above = (y - MIN(y, reach)) * width;
        const size_t below = MIN(y + reach, height - 1) * width;
        for (size_t x = 0; x < width; x++) {
            float sum = 0;
            for (size_t c = 0; c < 3; c++) {
                const float *values = colour[c]->values, *row = values + y * width;
                const float across = row[MIN(x + reach, width - 1)] - row[x - MIN(x, reach)];
                const float down = values[below + x] - values[above + x];
                sum += across * across + down * down;
            }
            gradient->values[y * width + x] = sqrtf(sum);
        }
    }
}

static gboolean measure_contrast(MattingMiniature *miniature, GError **error)
{
    g_auto(MattingMiniature) blurred = {0};
    for (size_t c = 0; c < 3; c++) {
        blurred.colour[c] = matting_plane_copy(miniature->colour[c], error);
        if (!blurred.colour[c] || !matting_plane_blur(blurred.colour[c], CONTRAST_BLUR, error))
            return FALSE;
    }
    measure_gradient(blurred.colour, CONTRAST_REACH, miniature->contrast);
    return TRUE;
}

gboolean matting_miniature_init(MattingMiniature *miniature, const MattingImage *photo,
                                MattingRect part, GError **error)
{
    const MattingRect size = matting_rect_within(part, PIXELS);
    *miniature = (MattingMiniature){.width = size.width, .height = size.height};
    MattingPlane **planes[] = {&miniature->colour[0], &miniature->colour[1], &miniature->colour[2],
                               &miniature->opacity,   &miniature->detail,    &miniature->slope,
                               &miniature->contrast};
    for (size_t i = 0; i < G_N_ELEMENTS(planes); i++)
        if (!(*planes[i] = matting_plane_new(size.width, size.height, error)))
            return FALSE;

    g_autoptr(MattingImage) large = tame_copy(photo, part, error);
    g_autoptr(MattingImage) small =
        large ? matting_image_resample(large, matting_whole_rect(large->width, large->height),
                                       size.width, size.height, error)
              : NULL;
    if (!small)
        return FALSE;
    convert(small, miniature);
    measure_detail(large, miniature->detail);
    measure_gradient(miniature->colour, 1, miniature->slope);
    return measure_contrast(miniature, error);
}

void matting_miniature_clear(MattingMiniature *miniature)
{
    for (size_t c = 0; c < 3; c++)
        matting_plane_free(miniature->colour[c]);
    matting_plane_free(miniature->opacity);
    matting_plane_free(miniature->detail);
    matting_plane_free(miniature->slope);
    matting_plane_free(miniature->contrast);
}

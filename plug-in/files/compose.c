/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/compose.h"

#include "common/fail.h"
#include "core/pixel.h"
#include "hints/scale.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define VISIBLE 0.02f /* what is fainter does not hold a crop open */

gboolean compose_find_crop(const MattingPlane *alpha, int margin, Area *crop, GError **error)
{
    int left = G_MAXINT, top = G_MAXINT, right = -1, bottom = -1;
#pragma omp parallel for reduction(min : left, top) reduction(max : right, bottom)
    for (int y = 0; y < (int)alpha->height; y++)
        for (int x = 0; x < (int)alpha->width; x++)
            if (alpha->values[(size_t)y * alpha->width + (size_t)x] > VISIBLE) {
                left = MIN(left, x), right = MAX(right, x);
                top = MIN(top, y), bottom = MAX(bottom, y);
            }
    if (right < 0)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("Nothing of the subject is left, so there is nothing to crop to. Check the "
                      "hints."));
    *crop = (Area){left - margin, top - margin, right - left + 1 + 2 * margin,
                   bottom - top + 1 + 2 * margin};
    return matting_check_size((size_t)crop->width, (size_t)crop->height, 1, error);
}

/* The source's own area starts at the origin, and overlaps the crop. */
static void copy_part(const void *from, Area own, void *to, Area crop, size_t value_size)
{
    const int left = MAX(crop.x, 0), right = MIN(crop.x + crop.width, own.width);
    for (int y = MAX(crop.y, 0); y < MIN(crop.y + crop.height, own.height); y++) {
        const size_t source = (size_t)y * (size_t)own.width + (size_t)left;
        const size_t target = (size_t)(y - crop.y) * (size_t)crop.width + (size_t)(left - crop.x);
        memcpy((char *)to + target * value_size, (const char *)from + source * value_size,
               (size_t)(right - left) * value_size);
    }
}

static MattingImage *part_of(const MattingImage *image, Area crop, GError **error)
{
    MattingImage *part = matting_image_new((size_t)crop.width, (size_t)crop.height, error);
    if (part)
        copy_part(image->pixels, (Area){0, 0, (int)image->width, (int)image->height}, part->pixels,
                  crop, sizeof *part->pixels);
    return part;
}

gboolean compose_crop_image(MattingImage **image, Area crop, GError **error)
{
    g_autoptr(MattingImage) whole = *image;
    *image = part_of(whole, crop, error);
    return *image != NULL;
}

gboolean compose_crop_plane(MattingPlane **plane, Area crop, GError **error)
{
    g_autoptr(MattingPlane) whole = *plane;
    *plane = matting_plane_new((size_t)crop.width, (size_t)crop.height, error);
    if (*plane)
        copy_part(whole->values, (Area){0, 0, (int)whole->width, (int)whole->height},
                  (*plane)->values, crop, sizeof *whole->values);
    return *plane != NULL;
}

void compose_matte(MattingPlane *alpha, const MattingImage *photo)
{
#pragma omp parallel for
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        alpha->values[i] *= matting_clamp_unit(photo->pixels[i].a);
}

void compose_cutout(MattingImage *colours, MattingPlane *alpha, float least)
{
    compose_matte(alpha, colours);
#pragma omp parallel for
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        colours->pixels[i].a = alpha->values[i];
        if (alpha->values[i] < least)
            colours->pixels[i] = (MattingPixel){0};
    }
}

static float mix(float front, float back, float opacity)
{
    return matting_linear_to_srgb(opacity * matting_srgb_to_linear(front) +
                                  (1 - opacity) * matting_srgb_to_linear(back));
}

void compose_over(MattingImage *picture, const MattingImage *background)
{
    const size_t step = background->width * background->height > 1 ? 1 : 0;
#pragma omp parallel for
    for (size_t i = 0; i < picture->width * picture->height; i++) {
        const MattingPixel front = picture->pixels[i], back = background->pixels[i * step];
        if (!(front.a > 0))
            picture->pixels[i] = back;
        else if (front.a < 1)
            picture->pixels[i] =
                (MattingPixel){mix(front.r, back.r, front.a), mix(front.g, back.g, front.a),
                               mix(front.b, back.b, front.a), 1};
    }
}

MattingImage *compose_background(const MattingImage *picture, size_t width, size_t height,
                                 GError **error)
{
    const double shrinking =
        fmin((double)picture->width / (double)width, (double)picture->height / (double)height);
    const int across = MAX(1, (int)lround(shrinking * (double)width));
    const int down = MAX(1, (int)lround(shrinking * (double)height));
    const Area middle = {((int)picture->width - across) / 2, ((int)picture->height - down) / 2,
                         across, down};
    g_autoptr(MattingImage) part = part_of(picture, middle, error);
    if (!part)
        return NULL;
    compose_over(part, &(MattingImage){1, 1, &(MattingPixel){1, 1, 1, 1}});
    return matting_image_scale(part, width, height, error);
}

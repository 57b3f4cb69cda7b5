/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/plate.h"

#include "core/shrink.h"
#include "regions/fill.h"
#include "registration/correction.h"
#include "registration/layers.h"
#include "registration/probes.h"

#include <glib/gi18n-lib.h>

enum {
    LEAST_SIDE = 16,
    LIGHT_PIXELS = 2500,
};

/* The share of the photo's detail that a plate must have for its motion to be believed. */
static const float LEAST_SUPPORT = 0.08f;
/* Without that, the share of the photo whose colour it must have. */
static const float LEAST_SHARE = 0.2f;
static const MattingFlexibility FLEXIBILITY = {.levels = 3, .stiffness = 2};

MATTING_VECTORISED void matting_plate_sample(const MattingPlate *plate, const MattingImage *photo,
                                             const MattingPoints *points,
                                             Float4 colours[MATTING_POINTS])
{
    const MattingPoints spots = matting_warp_points(&plate->warp, points);
    const MattingImage image = *plate->image, size = *photo;
    const MattingExposure exposure = plate->exposure;
    for (size_t i = 0; i < MATTING_POINTS; i++)
        colours[i] = matting_exposure_apply(
            &exposure, matting_image_sample_sharp(&image, matting_points_get(&spots, i)),
            matting_exposure_place(&size, matting_points_get(points, i)));
    const MattingImage *light = plate->light;
    for (size_t i = 0; light && i < MATTING_POINTS; i++) {
        const MattingPoint spot = {points->x[i] * ((float)light->width / (float)size.width),
                                   points->y[i] * ((float)light->height / (float)size.height)};
        Float4 change = matting_image_sample(light, spot);
        change[3] = 0;
        colours[i] += change * (colours[i] + MATTING_SRGB_OFFSET);
    }
}

static gboolean search_for(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                           MattingProgress progress, gboolean *found, GError **error)
{
    g_autoptr(MattingPyramid) here = matting_pyramid_new(photo, NULL, error);
    g_autoptr(MattingPyramid) there = here ? matting_pyramid_new(plate->image, NULL, error) : NULL;
    const MattingLayerSearch search = {here, .n_layers = 1, .seed = seed, .progress = progress};
    MattingTrack track = {there, .resting = plate->warp.homography};
    if (!there || !matting_find_layers(&search, &track, 1, error))
        return FALSE;
    *found = track.support[0] >= LEAST_SUPPORT;
    if (!*found)
        return TRUE;
    plate->warp.homography = track.motion[0];
    return matting_refine_homography(&(MattingPair){here, there, NULL}, &plate->warp.homography,
                                     error);
}

gboolean matting_plate_find(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                            MattingProgress progress, GError **error)
{
    gboolean found = FALSE;
    float share = 0;
    if ((!plate->is_pinned && !search_for(plate, photo, seed, progress, &found, error)) ||
        !matting_match_exposure(&(MattingOverlap){photo, plate->image, &plate->warp, NULL},
                                MATTING_EXPOSURE_LIGHTING, &plate->exposure, &share, error))
        return FALSE;
    plate->is_pinned = !found;
    if (found || share >= LEAST_SHARE)
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The plate does not match the background of its picture. Use a shot of "
                          "the same scene, from the same place and at the same size, without the "
                          "subject."));
    return FALSE;
}

static gboolean realign(MattingPlate *plate, const MattingImage *photo, const MattingPlane *subject,
                        GError **error)
{
    g_autoptr(MattingPyramid) here = matting_pyramid_new(photo, subject, error);
    g_autoptr(MattingPyramid) there = here ? matting_pyramid_new(plate->image, NULL, error) : NULL;
    const MattingPair pair = {here, there, NULL};
    matting_warp_clear(&plate->warp);
    return there && matting_refine_homography(&pair, &plate->warp.homography, error) &&
           (!plate->may_bend || matting_correct_locally(&pair, FLEXIBILITY, &plate->warp, error));
}

gboolean matting_plate_refine(MattingPlate *plate, const MattingImage *photo,
                              const MattingPlane *subject, GError **error)
{
    return (plate->is_pinned || realign(plate, photo, subject, error)) &&
           matting_match_exposure(&(MattingOverlap){photo, plate->image, &plate->warp, subject},
                                  MATTING_EXPOSURE_LIGHTING, &plate->exposure, NULL, error);
}

/* Adds a row's differences from the plate, and the plate's values, to the squares they lie in. */
static void sum_light(const MattingPlate *plate, const MattingImage *photo,
                      const MattingPlane *subject, size_t y, MattingImage *changes,
                      MattingImage *values)
{
    const size_t row = y * values->height / photo->height * values->width;
    for (size_t left = 0; left < photo->width; left += MATTING_POINTS) {
        const MattingPoints points = matting_points_of_row(left, y);
        Float4 behind[MATTING_POINTS];
        matting_plate_sample(plate, photo, &points, behind);
        for (size_t x = left; x < MIN(left + MATTING_POINTS, photo->width); x++) {
            const size_t i = y * photo->width + x, square = row + x * values->width / photo->width;
            if (subject->values[i] > 0 || photo->pixels[i].a == 0 ||
                !matting_sample_is_solid(behind[x - left]))
                continue;
            ((Float4 *)changes->pixels)[square] +=
                matting_pixel_vector(photo->pixels[i]) - behind[x - left];
            ((Float4 *)values->pixels)[square] += behind[x - left] + MATTING_SRGB_OFFSET;
        }
    }
}

gboolean matting_plate_relight(MattingPlate *plate, const MattingImage *photo,
                               const MattingPlane *subject, GError **error)
{
    const size_t side = MAX(matting_shrink_factor(photo->width * photo->height, LIGHT_PIXELS), 8);
    const size_t width = matting_divide_up(photo->width, side);
    const size_t height = matting_divide_up(photo->height, side);
    g_autoptr(MattingImage) light = matting_image_new(width, height, error);
    g_autoptr(MattingImage) values = light ? matting_image_new(width, height, error) : NULL;
    if (!values)
        return FALSE;
    g_clear_pointer(&plate->light, matting_image_free);
    for (size_t y = 0; y < photo->height; y += 2)
        sum_light(plate, photo, subject, y, light, values);
    for (size_t i = 0; i < width * height; i++) {
        const Float4 value = matting_pixel_vector(values->pixels[i]);
        ((Float4 *)light->pixels)[i] /= value + MATTING_SRGB_OFFSET;
        light->pixels[i].a = matting_clamp_unit(4 * value[3] / (float)(side * side));
    }
    plate->light = g_steal_pointer(&light);
    return matting_image_fill(plate->light, error);
}

void matting_plate_clear(MattingPlate *plate)
{
    matting_warp_clear(&plate->warp);
    g_clear_pointer(&plate->light, matting_image_free);
}

gboolean matting_check_registrable(const MattingImage *image, GError **error)
{
    if (MIN(image->width, image->height) >= LEAST_SIDE)
        return TRUE;
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                _("One of the pictures is only %zu×%zu pixels, too small to register. Use "
                  "pictures of at least %d pixels each way."),
                image->width, image->height, LEAST_SIDE);
    return FALSE;
}

MattingHomography matting_view_offset(MattingView from, MattingView to, size_t factor)
{
    return matting_homography_shift(((double)from.x - to.x) / (double)factor,
                                    ((double)from.y - to.y) / (double)factor);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the matte is clear, the photo is held against the backdrop in full light. Black of opacity
 * s, mixed in linear light, takes the same share s of any new background's light. */
#include "backdrop/shadows.h"

#include "backdrop/light.h"
#include "core/between.h"
#include "core/memory.h"
#include "core/rows.h"
#include "core/shrink.h"
#include "regions/distance.h"
#include "regions/fill.h"
#include "regions/pieces.h"
#include "registration/plate-colours.h"

enum {
    SHADOW_PIXELS = 150000
};

/* Keeps the grain of a black backdrop from passing for shadows, in linear light. */
static const float FLARE = 0.004f;
/* Shares of the light: less than this is grain, and a shadow's core takes at least this. */
static const float FAINTEST = 0.02f, CORE = 0.07f;
/* As shares of the root of the photo's area: a core is at least twice this wide, unlike a crease,
 * comes this near to the subject, and fades within this of its edge. */
static const float CORE_RADIUS = 0.016f, CONTACT = 0.04f, PENUMBRA = 0.06f;
/* In small pixels: the subject's fringe, and a weight that smooths the grain. */
static const float FRINGE = 1.5f, SAMPLE_OPACITY = 0.5f;

typedef struct {
    size_t factor;
    float size;
    MattingImage *photo;
    MattingTrimap *subject;
    MattingPlane *distance; /* from the subject */
    MattingImage *shade;    /* in r, the share of the light that is missing */
} Small;

static void small_clear(Small *small)
{
    matting_image_free(small->photo);
    matting_trimap_free(small->subject);
    matting_plane_free(small->distance);
    matting_image_free(small->shade);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Small, small_clear)

static gboolean small_init(Small *small, const MattingJob *job, const MattingPlane *alpha,
                           GError **error)
{
    const size_t factor = small->factor =
        matting_shrink_factor(alpha->width * alpha->height, SHADOW_PIXELS);
    if (!(small->photo = matting_image_shrink(job->photo, factor, error)) ||
        !(small->subject = matting_trimap_new(small->photo->width, small->photo->height, error)))
        return FALSE;
    MattingTrimap *subject = small->subject;
#pragma omp parallel for
    for (size_t v = 0; v < subject->height; v++)
        for (size_t y = v * factor; y < MIN((v + 1) * factor, alpha->height); y++)
            for (size_t x = 0; x < alpha->width; x++)
                if (alpha->values[y * alpha->width + x] > FAINTEST)
                    subject->marks[v * subject->width + x / factor] = MATTING_FOREGROUND;
    small->size = sqrtf((float)(subject->width * subject->height));
    small->distance =
        matting_distance_to(subject, MATTING_FOREGROUND, FRINGE + CONTACT * small->size, error);
    return small->distance != NULL;
}

/* The plate with the photo's exposure, or else the smooth light of a plain backdrop. */
static MattingImage *unshaded_backdrop(const Small *small, const MattingJob *job, GError **error)
{
    if (!job->n_plates)
        return matting_light_fit(small->photo, small->subject, error);
    g_autoptr(MattingImage) image =
        matting_image_shrink(job->plates[0].image, small->factor, error);
    if (!image)
        return NULL;
    MattingPlate plate = {
        .image = image,
        .warp.homography = matting_view_offset((MattingView){0}, job->plates[0], small->factor),
        .is_pinned = !matting_job_count(job, MATTING_KEY_ALIGN_PLATE),
    };
    g_autoptr(MattingImage) colours =
        matting_plate_find(&plate, small->photo, 0, (MattingProgress){0}, error)
            ? matting_plate_colours(&plate, small->photo, (MattingProgress){0}, error)
            : NULL;
    matting_plate_clear(&plate);
    return colours && matting_image_fill(colours, error) ? g_steal_pointer(&colours) : NULL;
}

static gboolean measure_shade(Small *small, const MattingJob *job, const MattingCurve *to_linear,
                              GError **error)
{
    MattingImage *shade = small->shade = unshaded_backdrop(small, job, error);
    if (!shade)
        return FALSE;
    for (size_t i = 0; i < shade->width * shade->height; i++) {
        const MattingPixel seen = matting_curve_pixel(to_linear, small->photo->pixels[i]);
        const MattingPixel full = matting_curve_pixel(to_linear, shade->pixels[i]);
        shade->pixels[i] =
            (MattingPixel){.r = 1 - (matting_luminance(matting_pixel_vector(seen)) + FLARE) /
                                        (matting_luminance(matting_pixel_vector(full)) + FLARE),
                           .a = small->distance->values[i] > FRINGE ? SAMPLE_OPACITY * seen.a : 0};
    }
    return matting_image_fill(shade, error);
}

/* Foreground on the cores of the subject's own shadows. */
static MattingTrimap *find_cores(const Small *small, GError **error)
{
    const MattingImage *shade = small->shade;
    const size_t n_pixels = shade->width * shade->height;
    g_autoptr(MattingTrimap) marks = matting_trimap_new(shade->width, shade->height, error);
    if (!marks)
        return NULL;
    for (size_t i = 0; i < n_pixels; i++)
        if (shade->pixels[i].r > CORE || small->subject->marks[i] == MATTING_FOREGROUND)
            marks->marks[i] = MATTING_UNKNOWN;
    const float radius = FRINGE + CORE_RADIUS * small->size;
    g_autoptr(MattingPlane) depth = matting_distance_to(marks, MATTING_BACKGROUND, radius, error);
    if (!depth)
        return NULL;
    for (size_t i = 0; i < n_pixels; i++)
        if (depth->values[i] < radius || small->subject->marks[i] == MATTING_FOREGROUND)
            marks->marks[i] = MATTING_BACKGROUND;

    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(marks, MATTING_UNKNOWN, MATTING_JOIN_CORNERS, error);
    g_autofree guint8 *is_near = pieces ? matting_new0(guint8, pieces->count, error) : NULL;
    if (!is_near)
        return NULL;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++)
            is_near[run->piece] |= small->distance->values[i] < CONTACT * small->size;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (is_near[run->piece])
            memset(marks->marks + run->start, MATTING_FOREGROUND, run->end - run->start);
    return g_steal_pointer(&marks);
}

static MattingPlane *find_shadow(const Small *small, GError **error)
{
    const float reach = PENUMBRA * small->size;
    g_autoptr(MattingTrimap) cores = find_cores(small, error);
    MattingPlane *shadow =
        cores ? matting_distance_to(cores, MATTING_FOREGROUND, reach, error) : NULL;
    for (size_t i = 0; shadow && i < shadow->width * shadow->height; i++) {
        const float shade = matting_clamp_unit(small->shade->pixels[i].r);
        shadow->values[i] = shade * matting_clamp_unit(shade / FAINTEST - 1) *
                            matting_clamp_unit(2 - 2 * shadow->values[i] / reach);
    }
    return shadow;
}

typedef struct {
    MattingResult *result;
    const MattingPlane *shadow;
    float scale;
    MattingCurve to_linear, to_srgb;
} Laying;

MATTING_INLINE void scale_light(const Laying *laying, MattingPixel *pixel, float gain)
{
    const Float4 light = matting_pixel_vector(matting_curve_pixel(&laying->to_linear, *pixel));
    *pixel = matting_curve_pixel(&laying->to_srgb,
                                 matting_vector_pixel(light * (Float4){gain, gain, gain, 1}));
}

MATTING_VECTORISED static void lay_row(size_t y, gpointer data)
{
    const Laying *laying = data;
    const MattingResult *result = laying->result;
    const MattingBetween rows = matting_between(y, laying->scale, laying->shadow->height);
    for (size_t x = 0, i = y * result->alpha->width; x < result->alpha->width; x++, i++) {
        const float alpha = result->alpha->values[i];
        const float shadow = matting_plane_between(
            laying->shadow, matting_between(x, laying->scale, laying->shadow->width), rows);
        if (shadow == 0 || alpha == 1)
            continue;
        result->alpha->values[i] = alpha + (1 - alpha) * shadow;
        if (result->foreground)
            scale_light(laying, &result->foreground->pixels[i], alpha / result->alpha->values[i]);
        if (result->background)
            scale_light(laying, &result->background->pixels[i], 1 / MAX(1 - shadow, FAINTEST));
    }
}

gboolean matting_keep_shadows(const MattingJob *job, MattingResult *result, GError **error)
{
    Laying laying = {.result = result};
    matting_curve_init_to_linear(&laying.to_linear);
    matting_curve_init_to_srgb(&laying.to_srgb);
    g_auto(Small) small = {0};
    if (!small_init(&small, job, result->alpha, error) ||
        !measure_shade(&small, job, &laying.to_linear, error))
        return FALSE;
    g_autoptr(MattingPlane) shadow = find_shadow(&small, error);
    laying.shadow = shadow;
    laying.scale = 1 / (float)small.factor;
    return shadow && matting_for_rows(job->photo->height, job->photo->width, lay_row, &laying,
                                      job->progress, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a green or blue screen would look like at each pixel, in linear light. */
#pragma once

#include "bayesian/clusters.h"
#include "core/between.h"
#include "core/job.h"
#include "core/parameters.h"

enum {
    MATTING_SCREEN_MODEL_PIXELS = 200000
};

typedef struct {
    gboolean is_blue;
    MattingImage *mean; /* transparent where the bare screen was not seen */
    size_t factor;      /* how many times smaller than the photo that is */
    MattingSymmetric covariance;
    float key_noise; /* the standard deviation of matting_screen_key() on the bare screen */
} MattingScreen;

/* The screen that an sRGB colour would make, or automatic if it cannot be keyed. */
MattingScreenColour matting_screen_colour_of(MattingPixel colour);

/* `linear` is the job's photo in linear light. Fails when it shows no screen. */
gboolean matting_screen_find(MattingScreen *screen, const MattingJob *job,
                             MattingScreenColour asked, const MattingImage *linear, GError **error);
void matting_screen_clear(MattingScreen *screen);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingScreen, matting_screen_clear)

/* One mark for each pixel of the mean. */
MattingTrimap *matting_screen_sample_marks(const MattingScreen *screen, const MattingTrimap *trimap,
                                           GError **error);

/* The value at a pixel of the photo, of an image that has the size of the mean. */
MATTING_INLINE Float4 matting_screen_read(const MattingScreen *screen, const MattingImage *small,
                                          size_t x, size_t y)
{
    const float scale = 1 / (float)(int)screen->factor;
    return matting_image_between(small, matting_between(x, scale, small->width),
                                 matting_between(y, scale, small->height));
}

MATTING_INLINE Float4 matting_screen_mean(const MattingScreen *screen, size_t x, size_t y)
{
    return matting_screen_read(screen, screen->mean, x, y);
}

/* The screen's channel of a colour. */
MATTING_INLINE float matting_screen_own(const MattingScreen *screen, Float4 colour)
{
    return screen->is_blue ? colour[2] : colour[1];
}

/* Vlahos's colour difference: how far the screen's channel exceeds both of the others. */
MATTING_INLINE float matting_screen_key(const MattingScreen *screen, Float4 colour)
{
    const float other = screen->is_blue ? colour[1] : colour[2];
    return matting_screen_own(screen, colour) - MAX(colour[0], other);
}

/* Whether the eye would see the screen's colour in it. */
MATTING_INLINE gboolean matting_screen_tints(const MattingScreen *screen, Float4 colour)
{
    const float least = 0.004f, share = 0.03f;
    return matting_screen_key(screen, colour) > least + share * MAX(colour[1], colour[2]);
}

/* Whether it may be white or a light grey, perhaps lit in part by the screen. */
MATTING_INLINE gboolean matting_screen_is_pale(const MattingScreen *screen, Float4 colour)
{
    const float darkest = 0.2f, most_cast = 0.3f, most_warmth = 0.2f, least_channel = 0.5f;
    const float own = matting_screen_own(screen, colour), key = matting_screen_key(screen, colour);
    return own > darkest && key > -most_warmth * own && key < most_cast * own &&
           MIN(colour[0], MIN(colour[1], colour[2])) > least_channel * own;
}

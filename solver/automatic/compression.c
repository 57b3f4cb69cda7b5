/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/compression.h"

#include "core/pixel.h"

enum {
    ROWS = 128
};

/* The finest ripple of the colour, over that of the brightness. */
static const float MOST_RIPPLE = 0.7f;

gboolean matting_colours_are_halved(const MattingImage *photo, const MattingTrimap *trimap)
{
    const Float4 to_brightness = {0.299f, 0.587f, 0.114f}, to_colour = {1, 0, -1};
    double brightness = 0, colour = 0;
    for (size_t y = 0; y < photo->height; y += MAX(photo->height / ROWS, 1)) {
        const Float4 *row = (const Float4 *)photo->pixels + y * photo->width;
        for (size_t x = 2; x + 2 < photo->width; x++) {
            if (trimap->marks[y * photo->width + x] != MATTING_UNKNOWN)
                continue;
            const Float4 ripple =
                6 * row[x] - 4 * (row[x - 1] + row[x + 1]) + (row[x - 2] + row[x + 2]);
            const float light = matting_colour_dot(ripple, to_brightness);
            const float tint = matting_colour_dot(ripple, to_colour);
            brightness += light * light;
            colour += tint * tint;
        }
    }
    return colour > 0 && colour < MOST_RIPPLE * MOST_RIPPLE * brightness;
}

void matting_options_suit_compression(MattingOptions *options)
{
    /* JPEG, and the sharpening before it, mix encoded values, and leave blocks that are no detail.
     */
    if (!matting_options_is_set(options, MATTING_KEY_MIXING_POWER))
        matting_options_set(options, MATTING_KEY_MIXING_POWER, 1.15, NULL);
    if (!matting_options_is_set(options, MATTING_KEY_EPSILON))
        matting_options_set(options, MATTING_KEY_EPSILON, 5e-6, NULL);
}

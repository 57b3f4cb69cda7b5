/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ridge regression on moments that are spread out from the opaque pixels. */
#include "backdrop/screen-key.h"

#include "regions/distance.h"
#include "regions/fill.h"

/* Grey is a sample everywhere, with this moment, and there is a weak pull to equal weights. */
static const float GREY = 0.03f, RIDGE = 0.001f;
/* Colours darker than this say little about their hue. */
static const float DARK = 0.03f;
/* The opacity of a sample in the fill: the lower, the wider the neighbourhood. */
static const float SAMPLE_OPACITY = 0.03f;
/* A sample's own channel counts up to this times the greater of the others; the rest is spill, or
 * sheer hair. Only a pale colour keeps all of its cast. */
static const float MOST_SPILL = 1.05f;
/* The screen's key must stay at least this share of its channel's lead over the others. */
static const float LEAST_LEAD = 0.6f;

/* Between these distances from the opaque subject, as shares of the root of the photo's area, its
 * key gives way to grey's. */
static const float NEAR = 0.05f, FAR = 0.16f;

/* With the screen's channel as y and the other two as u and v, `squares` holds uu, uv and vv, and
 * `products` holds uy, vy and yy. */
static void sample_moments(const MattingScreen *screen, MattingPixel pixel, MattingPixel *squares,
                           MattingPixel *products)
{
    const float scale = 1 / (pixel.r + pixel.g + pixel.b + DARK);
    const float u = scale * pixel.r, v = scale * (screen->is_blue ? pixel.g : pixel.b);
    const Float4 colour = matting_pixel_vector(pixel);
    const float own = scale * matting_screen_own(screen, colour);
    const float y = matting_screen_is_pale(screen, colour) ? own : MIN(own, MOST_SPILL * MAX(u, v));
    const float opacity = SAMPLE_OPACITY * pixel.a;
    *squares = (MattingPixel){u * u, u * v, v * v, opacity};
    *products = (MattingPixel){u * y, v * y, y * y, opacity};
}

static MattingPixel regress(const MattingScreen *screen, MattingPixel squares,
                            MattingPixel products, MattingPixel mean, float nearness)
{
    const float uu = squares.r + GREY + RIDGE, uv = squares.g + GREY, vv = squares.b + GREY + RIDGE;
    const float uy = products.r + GREY + RIDGE / 2, vy = products.g + GREY + RIDGE / 2;
    const float determinant = uu * vv - uv * uv;
    const float p = (vv * uy - uv * vy) / determinant, q = (uu * vy - uv * uy) / determinant;
    const float misfit = products.b - 2 * (p * products.r + q * products.g) + p * p * squares.r +
                         2 * p * q * squares.g + q * q * squares.b;

    const float spread = sqrtf(MAX(misfit, 0));
    const Float4 key = screen->is_blue ? (Float4){-p, -q, 1, spread} : (Float4){-p, 1, -q, spread};
    const Float4 grey =
        screen->is_blue ? (Float4){-0.5f, -0.5f, 1, 0} : (Float4){-0.5f, 1, -0.5f, 0};
    const Float4 colour = matting_pixel_vector(mean);
    const gboolean separates =
        matting_colour_dot(key, colour) > LEAST_LEAD * matting_screen_key(screen, colour);
    return matting_vector_pixel(grey + (key - grey) * (separates ? nearness : 0));
}

MattingImage *matting_screen_learn_keys(const MattingScreen *screen, const MattingImage *linear,
                                        const MattingTrimap *trimap, GError **error)
{
    const size_t width = screen->mean->width, height = screen->mean->height;
    g_autoptr(MattingImage) squares = matting_image_new(width, height, error);
    g_autoptr(MattingImage) products = matting_image_new(width, height, error);
    g_autoptr(MattingTrimap) marks = matting_screen_sample_marks(screen, trimap, error);
    if (!squares || !products || !marks)
        return NULL;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const size_t i = (y * linear->width + x) * screen->factor;
            if (trimap->marks[i] == MATTING_FOREGROUND)
                sample_moments(screen, linear->pixels[i], &squares->pixels[y * width + x],
                               &products->pixels[y * width + x]);
        }
    const float side = sqrtf((float)(width * height));
    g_autoptr(MattingPlane) distance =
        matting_distance_to(marks, MATTING_FOREGROUND, FAR * side, error);
    if (!distance || !matting_image_fill(squares, error) || !matting_image_fill(products, error))
        return NULL;
    for (size_t i = 0; i < width * height; i++)
        squares->pixels[i] =
            regress(screen, squares->pixels[i], products->pixels[i], screen->mean->pixels[i],
                    matting_clamp_unit((FAR - distance->values[i] / side) / (FAR - NEAR)));
    return g_steal_pointer(&squares);
}

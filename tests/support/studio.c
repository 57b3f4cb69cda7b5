/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/studio.h"

#include "core/pixel.h"
#include "core/quantile.h"
#include "regions/blur.h"
#include "registration/noise.h"
#include "support/picture.h"
#include "support/scene.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* As shares of the root of the photo's area. */
static const float SHADOW_OFFSET = 0.03f, SHADOW_BLUR = 0.015f;
static const float CREASE_SPACING = 0.22f, CREASE_WIDTH = 0.008f;

static float size_of(const MattingPlane *plane)
{
    return sqrtf((float)(plane->width * plane->height));
}

MattingPlane *studio_shadow(const Studio *studio, const MattingPlane *alpha)
{
    const size_t width = alpha->width, offset = (size_t)(SHADOW_OFFSET * size_of(alpha));
    MattingPlane *shadow = matting_plane_new(width, alpha->height, NULL);
    for (size_t y = 0; y < alpha->height; y++)
        for (size_t x = 0; x < width; x++) {
            const size_t from = studio->seed % 2 ? x - MIN(x, offset) : MIN(x + offset, width - 1);
            shadow->values[y * width + x] =
                studio->shadow * alpha->values[(y - MIN(y, offset)) * width + from];
        }
    matting_plane_blur(shadow, SHADOW_BLUR * size_of(alpha), NULL);
    return shadow;
}

/* x and y are shares of the root of the photo's area. */
static float crease_at(float x, float y)
{
    const float across = (x - 0.35f * y + 0.025f * sinf(11 * y + 3 * x)) / CREASE_SPACING;
    const float distance = (across - roundf(across)) * CREASE_SPACING / CREASE_WIDTH;
    return expf(-distance * distance / 2);
}

static MattingImage *hang_backdrop(const Studio *studio, const MattingPlane *alpha)
{
    g_autoptr(MattingPlane) shadow = studio_shadow(studio, alpha);
    MattingImage *backdrop = matting_image_new(alpha->width, alpha->height, NULL);
    const float size = size_of(alpha);
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        for (size_t x = 0, i = y * alpha->width; x < alpha->width; x++, i++) {
            const float u = (float)x / (float)alpha->width - 0.5f;
            const float v = (float)y / (float)alpha->height - 0.5f;
            const float light = (1 - studio->gradient * (0.5f + (studio->seed % 2 ? u : -u))) *
                                (1 - studio->vignette * 2 * (u * u + v * v)) *
                                (1 - shadow->values[i]) *
                                (1 - studio->creases * crease_at((float)x / size, (float)y / size));
            Float4 lit = matting_pixel_vector(studio->colour);
            for (int c = 0; c < 3; c++)
                lit[c] = matting_linear_to_srgb(light * matting_srgb_to_linear(lit[c]));
            backdrop->pixels[i] = matting_vector_pixel(lit);
        }
    return backdrop;
}

GBytes *studio_jpeg(const MattingImage *photo, int quality)
{
    g_autoptr(GdkPixbuf) plain =
        gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, (int)photo->width, (int)photo->height);
    const size_t stride = (size_t)gdk_pixbuf_get_rowstride(plain);
    guint8 *bytes = gdk_pixbuf_get_pixels(plain);
    for (size_t i = 0; i < photo->width * photo->height; i++)
        for (size_t c = 0; c < 3; c++)
            bytes[i / photo->width * stride + i % photo->width * 3 + c] = (guint8)lroundf(
                255 * matting_clamp_unit(matting_pixel_vector(photo->pixels[i])[c]));

    g_autoptr(GError) error = NULL;
    char *file = NULL;
    g_autofree char *setting = g_strdup_printf("%d", quality);
    gsize length = 0;
    gdk_pixbuf_save_to_buffer(plain, &file, &length, "jpeg", &error, "quality", setting, NULL);
    g_assert_no_error(error);
    return g_bytes_new_take(file, length);
}

MattingImage *studio_shoot(const Studio *studio, const Prop *prop)
{
    g_autoptr(MattingImage) backdrop = hang_backdrop(studio, prop->alpha);
    MattingImage *photo =
        scene_composite(prop->colours, backdrop, prop->alpha, studio->noise, studio->seed);
    if (!studio->quality)
        return photo;
    MattingImage *compressed = picture_compress(photo, studio->quality);
    matting_image_free(photo);
    return compressed;
}

Prop *prop_new(size_t width, size_t height)
{
    const Prop prop = {matting_image_new(width, height, NULL),
                       matting_plane_new(width, height, NULL)};
    return g_memdup2(&prop, sizeof prop);
}

void prop_free(Prop *prop)
{
    matting_image_free(prop->colours);
    matting_plane_free(prop->alpha);
    g_free(prop);
}

/* `depth` is how far the pixel's centre lies inside the shape. */
static void paint(Prop *prop, size_t x, size_t y, float depth, MattingPixel colour)
{
    const size_t i = y * prop->alpha->width + x;
    const float cover = colour.a * matting_clamp_unit(depth + 0.5f);
    if (cover == 0)
        return;
    const float under = (1 - cover) * prop->alpha->values[i];
    prop->colours->pixels[i] =
        matting_vector_pixel((cover * matting_pixel_vector(colour) +
                              under * matting_pixel_vector(prop->colours->pixels[i])) /
                             (cover + under));
    prop->colours->pixels[i].a = 1;
    prop->alpha->values[i] = cover + under;
}

void prop_add_box(Prop *prop, float left, float top, float right, float bottom, MattingPixel colour)
{
    for (size_t y = 0; y < prop->alpha->height; y++)
        for (size_t x = 0; x < prop->alpha->width; x++) {
            const float u = (float)x + 0.5f, v = (float)y + 0.5f;
            paint(prop, x, y, fminf(fminf(u - left, right - u), fminf(v - top, bottom - v)),
                  colour);
        }
}

void prop_add_ring(Prop *prop, float x, float y, float inner, float outer, MattingPixel colour)
{
    for (size_t v = 0; v < prop->alpha->height; v++)
        for (size_t u = 0; u < prop->alpha->width; u++) {
            const float radius = hypotf((float)u + 0.5f - x, (float)v + 0.5f - y);
            paint(prop, u, v, fminf(outer - radius, inner > 0 ? radius - inner : 1), colour);
        }
}

void prop_add_mug(Prop *prop, MattingPixel colour, MattingPixel label)
{
    const float unit = (float)prop->alpha->height / 100;
    const float x = (float)prop->alpha->width / 2, y = 50 * unit;
    prop_add_ring(prop, x + 19 * unit, y, 13 * unit, 19 * unit, colour);
    prop_add_box(prop, x - 30 * unit, y - 28 * unit, x + 16 * unit, y + 30 * unit, colour);
    prop_add_box(prop, x - 20 * unit, y - 8 * unit, x + 6 * unit, y + 10 * unit, label);
}

static float strand_middle(float x, size_t y)
{
    return x + 4 * sinf((float)y / 16);
}

void prop_add_strand(Prop *prop, float x, float top, float bottom, float width, MattingPixel colour)
{
    for (size_t v = (size_t)top; v < MIN((size_t)bottom, prop->alpha->height); v++)
        for (size_t u = 0; u < prop->alpha->width; u++)
            paint(prop, u, v, width / 2 - fabsf((float)u - strand_middle(x, v)), colour);
}

AlphaRange studio_alpha_range(const MattingPlane *alpha, const MattingPlane *truth, float value,
                              size_t margin)
{
    g_autoptr(MattingTrimap) known = scene_trimap(truth, margin);
    AlphaRange range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        if (known->marks[i] != MATTING_UNKNOWN && truth->values[i] == value)
            range = (AlphaRange){fminf(range.least, alpha->values[i]),
                                 fmaxf(range.most, alpha->values[i])};
    g_assert_cmpfloat(range.least, <=, range.most);
    return range;
}

float studio_strand_alpha(const MattingPlane *alpha, float x, size_t top, size_t bottom)
{
    g_autofree float *middles = g_new(float, bottom - top);
    for (size_t y = top; y < bottom; y++)
        middles[y - top] = alpha->values[y * alpha->width + (size_t)lroundf(strand_middle(x, y))];
    return matting_quantile(middles, bottom - top, 0.05f);
}

double studio_overlap(const MattingPlane *alpha, const MattingPlane *truth)
{
    size_t both = 0, either = 0;
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        both += alpha->values[i] > 0.5f && truth->values[i] > 0.5f;
        either += alpha->values[i] > 0.5f || truth->values[i] > 0.5f;
    }
    return (double)both / (double)either;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/studio.h"

#include "core/copy.h"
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

const StudioPaper studio_papers[STUDIO_PAPERS] = {
    {"white", {0.96f, 0.96f, 0.95f, 1}},
    {"grey", {0.55f, 0.55f, 0.56f, 1}},
    {"black", {0.08f, 0.08f, 0.08f, 1}},
    {"magenta", {0.85f, 0.15f, 0.7f, 1}},
};

static float size_of(const MattingPlane *plane)
{
    return sqrtf((float)(plane->width * plane->height));
}

Studio studio_usual(MattingPixel colour, guint32 seed)
{
    return (Studio){colour,     .gradient = 0.2f, .vignette = 0.15f, .shadow = 0.35f,
                    .noise = 2, .quality = 88,    .seed = seed};
}

static float draw(GRand *lots, double least, double most)
{
    return (float)g_rand_double_range(lots, least, most);
}

Studio studio_draw(MattingPixel colour, guint32 seed)
{
    g_autoptr(GRand) lots = g_rand_new_with_seed(seed);
    Studio studio = {.seed = seed};
    Float4 paper = matting_pixel_vector(colour) + draw(lots, -0.04, 0.04);
    for (int c = 0; c < 3; c++)
        paper[c] = matting_clamp_unit(paper[c] * draw(lots, 0.985, 1.015));
    studio.colour = (MattingPixel){paper[0], paper[1], paper[2], 1};
    studio.gradient = draw(lots, 0.05, 0.4);
    studio.vignette = draw(lots, 0, 0.35);
    studio.shadow = draw(lots, 0.1, 0.6);
    studio.noise = draw(lots, 0.8, 3.5);
    studio.quality = g_rand_int_range(lots, 78, 97);
    studio.gradient_turn = draw(lots, -G_PI_2, G_PI_2);
    studio.shadow_turn = draw(lots, -G_PI_4, G_PI_4);
    studio.distance = draw(lots, -1.5, 1);
    studio.softness = draw(lots, -0.6, 1.3);
    studio.warmth = fmaxf(draw(lots, -0.2, 0.2), 0);
    studio.mottle = fmaxf(draw(lots, -0.06, 0.04), 0);
    studio.is_pasted = g_rand_int_range(lots, 0, 3) == 0;
    return studio;
}

static size_t step_back(size_t place, float offset, size_t length)
{
    return (size_t)CLAMP((float)place - truncf(offset), 0, (float)length - 1);
}

static size_t lowest_row(const MattingPlane *alpha)
{
    size_t i = alpha->width * alpha->height - 1;
    while (i > 0 && alpha->values[i] == 0)
        i--;
    return i / alpha->width;
}

MattingPlane *studio_shadow(const Studio *studio, const MattingPlane *alpha)
{
    const size_t width = alpha->width, height = alpha->height;
    const float offset = (float)G_SQRT2 * SHADOW_OFFSET * exp2f(studio->distance) * size_of(alpha);
    const float angle = (float)G_PI_4 + studio->shadow_turn;
    const float across = (studio->seed % 2 ? 1 : -1) * offset * cosf(angle);
    const float down = offset * sinf(angle);
    MattingPlane *shadow = matting_plane_new(width, height, NULL);
    const size_t top = studio->is_standing ? step_back(lowest_row(alpha), down, height) : 0;
    for (size_t y = top; y < height; y++)
        for (size_t x = 0; x < width; x++)
            shadow->values[y * width + x] =
                studio->shadow *
                alpha->values[step_back(y, down, height) * width + step_back(x, across, width)];
    matting_plane_blur(shadow, SHADOW_BLUR * exp2f(studio->softness) * size_of(alpha), NULL);
    return shadow;
}

/* Its deviation is about 1. */
static MattingPlane *mottle_new(const MattingPlane *like, float grain, guint32 seed)
{
    MattingPlane *mottle = matting_plane_new(like->width, like->height, NULL);
    g_autoptr(GRand) lots = g_rand_new_with_seed(seed);
    for (size_t i = 0; i < like->width * like->height; i++)
        mottle->values[i] = draw(lots, -6, 6) * grain;
    matting_plane_blur(mottle, grain, NULL);
    return mottle;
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
    g_autoptr(MattingPlane) mottle =
        studio->mottle > 0 ? mottle_new(alpha, exp2f((float)(studio->seed % 5)), studio->seed)
                           : NULL;
    const float size = size_of(alpha), side = studio->seed % 2 ? 1 : -1;
    const float across = side * cosf(studio->gradient_turn), down = sinf(studio->gradient_turn);
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        for (size_t x = 0, i = y * alpha->width; x < alpha->width; x++, i++) {
            const float u = (float)x / (float)alpha->width - 0.5f;
            const float v = (float)y / (float)alpha->height - 0.5f;
            const float light = (1 - studio->gradient * (0.5f + across * u + down * v)) *
                                (1 - studio->vignette * 2 * (u * u + v * v)) *
                                (mottle ? 1 + studio->mottle * tanhf(mottle->values[i]) : 1) *
                                (1 - studio->creases * crease_at((float)x / size, (float)y / size));
            Float4 lit = matting_pixel_vector(studio->colour);
            for (int c = 0; c < 3; c++) {
                const float shade = shadow->values[i] * (1 + studio->warmth * (float)(c - 1));
                const float share = light * (1 - shade);
                lit[c] = studio->is_pasted
                             ? sqrtf(share) * lit[c]
                             : matting_linear_to_srgb(share * matting_srgb_to_linear(lit[c]));
            }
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

static void paste(const Prop *prop, MattingImage *backdrop)
{
    for (size_t i = 0; i < backdrop->width * backdrop->height; i++) {
        const Float4 back = matting_pixel_vector(backdrop->pixels[i]);
        backdrop->pixels[i] = matting_vector_pixel(
            back +
            prop->alpha->values[i] * (matting_pixel_vector(prop->colours->pixels[i]) - back));
    }
}

MattingImage *studio_shoot(const Studio *studio, const Prop *prop)
{
    g_autoptr(MattingImage) backdrop = hang_backdrop(studio, prop->alpha);
    if (studio->is_pasted)
        paste(prop, backdrop);
    MattingImage *photo = scene_composite(studio->is_pasted ? backdrop : prop->colours, backdrop,
                                          prop->alpha, studio->noise, studio->seed);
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

static MattingPixel draw_colour(GRand *lots)
{
    const float grey = draw(lots, 0, 1), vividness = matting_clamp_unit(draw(lots, -0.6, 1.2));
    Float4 colour = {0, 0, 0, 1};
    for (int c = 0; c < 3; c++)
        colour[c] = grey + vividness * (draw(lots, 0, 1) - grey);
    return matting_vector_pixel(colour);
}

Prop *prop_draw_product(const MattingPixel *paper, guint32 seed)
{
    g_autoptr(GRand) lots = g_rand_new_with_seed(seed);
    const float unit = draw(lots, 2.4, 6), x = 60 * unit, y = 50 * unit;
    Prop *prop = prop_new((size_t)(133 * unit), (size_t)(100 * unit));
    const MattingPixel body = draw_colour(lots);
    const float wide = draw(lots, 14, 28) * unit, high = draw(lots, 24, 36) * unit;
    const float hole = draw(lots, 6, 15) * unit, handle = draw(lots, 2, 7) * unit;
    prop_add_ring(prop, x + wide + draw(lots, 0, 0.7) * hole, y, hole, hole + handle, body);
    if (g_rand_boolean(lots))
        prop_add_box(prop, x - wide, y - high, x + wide, y + high, body);
    else
        prop_add_ring(prop, x, y, 0, wide, body);

    MattingPixel label = draw_colour(lots);
    if (paper)
        label = matting_vector_pixel(matting_pixel_vector(*paper) * draw(lots, 0.87, 1.03));
    label.a = 1;
    const float across = draw(lots, 0.3, 0.62) * wide, down = draw(lots, 0.2, 0.45) * wide;
    prop_add_box(prop, x - across, y - down, x + across, y + down, label);
    if (g_rand_int_range(lots, 0, 3) == 0)
        prop_add_box(prop, x - across / 2, y - unit, x + across / 2, y + unit, draw_colour(lots));
    prop_add_ring(prop, x - wide / 5, y - 0.66f * wide, 0, draw(lots, 0.03, 0.14) * wide, label);
    return prop;
}

void prop_perforate(Prop *prop, guint32 seed)
{
    g_autoptr(GRand) lots = g_rand_new_with_seed(seed);
    const float grain = exp2f(draw(lots, 1, 2.8)), size = size_of(prop->alpha);
    g_autoptr(MattingPlane) gaps = mottle_new(prop->alpha, grain, seed);
    g_autoptr(MattingPlane) parts = mottle_new(prop->alpha, size / 12, seed + 1);
    g_autoptr(MattingPlane) inside = matting_plane_copy(prop->alpha, NULL);
    matting_plane_blur(inside, size / 16, NULL);
    for (size_t i = 0; i < gaps->width * gaps->height; i++) {
        const float level = fmaxf(1.5f * parts->values[i] + 7 * (inside->values[i] - 0.7f), 0);
        prop->alpha->values[i] *= matting_clamp_unit((level - gaps->values[i]) * grain + 0.5f);
    }
}

void prop_dye(Prop *prop, MattingPixel colour, guint32 seed)
{
    g_autoptr(GRand) lots = g_rand_new_with_seed(seed);
    const float hue = draw(lots, 0, 0.5), contrast = draw(lots, 0.4, 1);
    Float4 *pixels = (Float4 *)prop->colours->pixels;
    const size_t count = prop->alpha->width * prop->alpha->height;
    double sum = 0, area = 0;
    for (size_t i = 0; i < count; i++) {
        sum += prop->alpha->values[i] * pixels[i][1];
        area += prop->alpha->values[i];
    }
    const Float4 middle = matting_pixel_vector(colour) * draw(lots, 0.75, 1) + draw(lots, 0, 0.08);
    for (size_t i = 0; i < count; i++) {
        const float grey = pixels[i][1], shade = contrast * (grey - (float)(sum / area));
        for (int c = 0; c < 3; c++)
            pixels[i][c] = matting_clamp_unit(middle[c] + shade + hue * (pixels[i][c] - grey));
    }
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

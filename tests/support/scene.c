/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/scene.h"

#include "core/pixel.h"

/* Uniform in 0..1. */
static float hash(guint32 x, guint32 y, guint32 seed)
{
    guint32 bits = x * 0x9E3779B1U + y * 0x85EBCA77U + seed * 0xC2B2AE3DU;
    bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
    bits = (bits ^ bits >> 12) * 0x297A2D39U;
    return (float)((bits ^ bits >> 15) >> 8) / (1 << 24);
}

static float ease(float t)
{
    t = matting_clamp_unit(t);
    return t * t * (3 - 2 * t);
}

static float lattice_noise(float x, float y, guint32 seed)
{
    const guint32 i = (guint32)(int)floorf(x), j = (guint32)(int)floorf(y);
    const float s = ease(x - floorf(x)), t = ease(y - floorf(y));
    return (1 - t) * ((1 - s) * hash(i, j, seed) + s * hash(i + 1, j, seed)) +
           t * ((1 - s) * hash(i, j + 1, seed) + s * hash(i + 1, j + 1, seed));
}

float scene_noise(float x, float y, guint32 seed)
{
    float sum = 0;
    for (guint32 octave = 0; octave < 4; octave++) {
        const float frequency = (float)(1 << octave);
        sum += lattice_noise(x * frequency, y * frequency, seed * 4 + octave) / frequency;
    }
    return sum / 1.875f;
}

MattingImage *scene_texture(size_t width, size_t height, MattingPixel one, MattingPixel other,
                            float scale, guint32 seed)
{
    MattingImage *image = matting_image_new(width, height, NULL);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float u = (float)x / scale, v = (float)y / scale;
            const float mix = ease(3 * scene_noise(u, v, 2 * seed) - 1);
            const float shade = 0.6f + 0.4f * scene_noise(2 * u, 2 * v, 2 * seed + 1);
            Float4 colour =
                shade * ((1 - mix) * matting_pixel_vector(one) + mix * matting_pixel_vector(other));
            colour[3] = 1;
            image->pixels[y * width + x] = matting_vector_pixel(colour);
        }
    return image;
}

/* Lays a dot of one pixel's size over the matte, between pixels. */
static void add_dot(MattingPlane *alpha, float x, float y, float opacity)
{
    if (x < 0 || y < 0 || x >= (float)alpha->width - 1 || y >= (float)alpha->height - 1)
        return;
    for (size_t v = (size_t)y; v <= (size_t)y + 1; v++)
        for (size_t u = (size_t)x; u <= (size_t)x + 1; u++) {
            float *value = &alpha->values[v * alpha->width + u];
            *value +=
                (1 - *value) * opacity * (1 - fabsf(x - (float)u)) * (1 - fabsf(y - (float)v));
        }
}

MattingPlane *scene_fur(size_t width, size_t height, guint32 seed)
{
    MattingPlane *alpha = matting_plane_new(width, height, NULL);
    const float centre_x = (float)width / 2, centre_y = (float)height / 2;
    const float radius = 0.3f * (float)MIN(width, height);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            alpha->values[y * width + x] =
                ease((radius - hypotf((float)x - centre_x, (float)y - centre_y)) / 2 + 0.5f);

    for (guint32 hair = 0; hair < (guint32)(4 * radius); hair++) {
        const float root = 2 * (float)G_PI * hash(hair, 0, seed);
        const float tuft = scene_noise(2 * cosf(root), 2 * sinf(root), seed);
        const float length = radius * 0.7f * tuft * hash(hair, 1, seed);
        const float curl = (hash(hair, 2, seed) - 0.5f) * 6 / radius;
        float x = centre_x + (radius - 2) * cosf(root), y = centre_y + (radius - 2) * sinf(root);
        for (size_t step = 0; step < (size_t)(2 * length); step++) {
            const float along = (float)step / 2, heading = root + tuft - 0.5f + curl * along;
            x += cosf(heading) / 2;
            y += sinf(heading) / 2;
            add_dot(alpha, x, y, 0.7f * (1 - along / length));
        }
    }
    return alpha;
}

MattingPlane *scene_smoke(size_t width, size_t height, guint32 seed)
{
    MattingPlane *alpha = matting_plane_new(width, height, NULL);
    const float radius = 0.45f * (float)MIN(width, height);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float u = ((float)x - (float)width / 2) / radius;
            const float v = ((float)y - (float)height / 2) / radius;
            const float wisps = scene_noise(2 * u + 9, 2 * v + 9, seed) - 0.5f;
            alpha->values[y * width + x] =
                matting_clamp_unit(1.45f * (1 - hypotf(u, v)) + 0.6f * wisps);
        }
    return alpha;
}

MattingPlane *scene_veil(size_t width, size_t height, float opacity)
{
    MattingPlane *alpha = matting_plane_new(width, height, NULL);
    const float radius = 0.38f * (float)MIN(width, height);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float distance =
                hypotf((float)x - (float)width / 2, (float)y - (float)height / 2);
            alpha->values[y * width + x] = MAX(opacity * matting_clamp_unit(radius - distance),
                                               matting_clamp_unit(radius / 2 - distance));
        }
    return alpha;
}

MattingImage *scene_composite(const MattingImage *foreground, const MattingImage *background,
                              const MattingPlane *alpha, float noise_levels, guint32 seed)
{
    MattingImage *photo = matting_image_new(alpha->width, alpha->height, NULL);
#pragma omp parallel for
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        const Float4 front = matting_pixel_vector(foreground->pixels[i]);
        const Float4 back = matting_pixel_vector(background->pixels[i]);
        const float a = alpha->values[i];
        Float4 colour = {0, 0, 0, 1};
        for (guint32 c = 0; c < 3; c++) {
            const float mixed = matting_linear_to_srgb(a * matting_srgb_to_linear(front[c]) +
                                                       (1 - a) * matting_srgb_to_linear(back[c]));
            /* Box and Muller's normal deviate */
            const float noise = sqrtf(-2 * logf(1 - hash((guint32)i, c, seed))) *
                                cosf(2 * (float)G_PI * hash((guint32)i, c + 3, seed));
            colour[c] = matting_clamp_unit(roundf(255 * mixed + noise_levels * noise) / 255);
        }
        photo->pixels[i] = matting_vector_pixel(colour);
    }
    return photo;
}

/* Along one line, a mark stays only where it holds for `margin` pixels to each side. */
static void erode_line(guint8 *marks, size_t count, size_t stride, size_t margin)
{
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && marks[end * stride] == marks[start * stride])
            end++;
        for (size_t i = start; i < end; i++)
            if ((start > 0 && i < start + margin) || (end < count && i + margin >= end))
                marks[i * stride] = MATTING_UNKNOWN;
    }
}

MattingTrimap *scene_trimap(const MattingPlane *alpha, size_t margin)
{
    MattingTrimap *trimap = matting_trimap_new(alpha->width, alpha->height, NULL);
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        if (alpha->values[i] > 0)
            trimap->marks[i] = alpha->values[i] >= 1 ? MATTING_FOREGROUND : MATTING_UNKNOWN;
    for (size_t y = 0; y < alpha->height; y++)
        erode_line(trimap->marks + y * alpha->width, alpha->width, 1, margin);
    for (size_t x = 0; x < alpha->width; x++)
        erode_line(trimap->marks + x, alpha->height, alpha->width, margin);
    return trimap;
}

MattingTrimap *scene_scribbles(size_t width, size_t height)
{
    MattingTrimap *trimap = matting_trimap_new(width, height, NULL);
    const float side = (float)MIN(width, height);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float across = fabsf((float)x - (float)width / 2);
            const float down = fabsf((float)y - (float)height / 2);
            guint8 *mark = &trimap->marks[y * width + x];
            if (across < 0.22f * side && down < 0.03f * side)
                *mark = MATTING_FOREGROUND;
            else if (across < 0.47f * (float)width || down > 0.45f * (float)height)
                *mark = MATTING_UNKNOWN;
        }
    return trimap;
}

Scene *scene_new(size_t width, size_t height, guint32 seed)
{
    const float scale = (float)MAX(width, height) / 8;
    Scene *scene = g_new(Scene, 1);
    scene->foreground = scene_texture(width, height, (MattingPixel){0.95f, 0.6f, 0.25f, 1},
                                      (MattingPixel){0.8f, 0.4f, 0.2f, 1}, scale / 3, 2 * seed);
    scene->background = scene_texture(width, height, (MattingPixel){0.2f, 0.5f, 0.25f, 1},
                                      (MattingPixel){0.45f, 0.65f, 0.9f, 1}, scale, 2 * seed + 1);
    scene->alpha = scene_fur(width, height, seed);
    scene->photo = scene_composite(scene->foreground, scene->background, scene->alpha, 0.5f, seed);
    scene->trimap = scene_trimap(scene->alpha, MAX(2, MIN(width, height) / 100));
    return scene;
}

void scene_free(Scene *scene)
{
    matting_image_free(scene->photo);
    matting_image_free(scene->foreground);
    matting_image_free(scene->background);
    matting_plane_free(scene->alpha);
    matting_trimap_free(scene->trimap);
    g_free(scene);
}

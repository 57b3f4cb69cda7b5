/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/memory.h"

/* Saturates, so that a product that overflows fails to allocate. */
static size_t area(size_t width, size_t height)
{
    size_t product = 0;
    return g_size_checked_mul(&product, width, height) ? product : G_MAXSIZE;
}

MattingImage *matting_image_new(size_t width, size_t height, GError **error)
{
    const MattingImage image = {width, height,
                                matting_new0(MattingPixel, area(width, height), error)};
    return image.pixels ? g_memdup2(&image, sizeof image) : NULL;
}

MattingPlane *matting_plane_new(size_t width, size_t height, GError **error)
{
    const MattingPlane plane = {width, height, matting_new0(float, area(width, height), error)};
    return plane.values ? g_memdup2(&plane, sizeof plane) : NULL;
}

MattingTrimap *matting_trimap_new(size_t width, size_t height, GError **error)
{
    const MattingTrimap trimap = {width, height, matting_new0(guint8, area(width, height), error)};
    return trimap.marks ? g_memdup2(&trimap, sizeof trimap) : NULL;
}

void matting_image_free(MattingImage *image)
{
    if (image)
        g_free(image->pixels);
    g_free(image);
}

void matting_plane_free(MattingPlane *plane)
{
    if (plane)
        g_free(plane->values);
    g_free(plane);
}

void matting_trimap_free(MattingTrimap *trimap)
{
    if (trimap)
        g_free(trimap->marks);
    g_free(trimap);
}

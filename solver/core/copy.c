/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/copy.h"

#include "core/job.h"

#include <string.h>

/* In parallel, since the first touch of new memory takes most of the time. */
static void copy_rows(gpointer to, gconstpointer from, size_t row_bytes, size_t height)
{
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        memcpy((char *)to + y * row_bytes, (const char *)from + y * row_bytes, row_bytes);
}

MattingPlane *matting_plane_copy(const MattingPlane *plane, GError **error)
{
    MattingPlane *copy = matting_plane_new(plane->width, plane->height, error);
    if (copy)
        copy_rows(copy->values, plane->values, plane->width * sizeof(float), plane->height);
    return copy;
}

MattingTrimap *matting_trimap_copy(const MattingTrimap *trimap, GError **error)
{
    MattingTrimap *copy = matting_trimap_new(trimap->width, trimap->height, error);
    if (copy)
        copy_rows(copy->marks, trimap->marks, trimap->width, trimap->height);
    return copy;
}

static MattingImage *image_copy(const MattingImage *image, GError **error)
{
    MattingImage *copy = matting_image_new(image->width, image->height, error);
    if (copy)
        copy_rows(copy->pixels, image->pixels, image->width * sizeof(MattingPixel), image->height);
    return copy;
}

MattingResult *matting_result_copy(const MattingResult *result, GError **error)
{
    g_autoptr(MattingResult) copy = matting_result_new();
    for (guint i = 0; i < result->warnings->len; i++)
        g_ptr_array_add(copy->warnings, g_strdup(result->warnings->pdata[i]));
    if (!(copy->alpha = matting_plane_copy(result->alpha, error)) ||
        (result->foreground && !(copy->foreground = image_copy(result->foreground, error))) ||
        (result->background && !(copy->background = image_copy(result->background, error))))
        return NULL;

    const GPtrArray *frames = result->frame_alphas;
    if (frames)
        copy->frame_alphas = g_ptr_array_new_with_free_func((GDestroyNotify)matting_plane_free);
    for (guint i = 0; frames && i < frames->len; i++) {
        MattingPlane *alpha = NULL;
        if (frames->pdata[i] && !(alpha = matting_plane_copy(frames->pdata[i], error)))
            return NULL;
        g_ptr_array_add(copy->frame_alphas, alpha);
    }
    return g_steal_pointer(&copy);
}

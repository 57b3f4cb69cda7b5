/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/laplacian.h"

#include <string.h>

MattingLaplacian *whole_laplacian(const MattingImage *photo, size_t window, double epsilon)
{
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(photo->width, photo->height, NULL);
    memset(trimap->marks, MATTING_UNKNOWN, photo->width * photo->height);
    const MattingLaplacianInput input = {
        .photo = photo, .trimap = trimap, .window = window, .epsilon = epsilon, .power = 1};
    return matting_laplacian_new(&input, (MattingProgress){0}, NULL);
}

MattingTile *new_vector(MattingLaplacian *laplacian)
{
    return matting_stencil_new_vector(&laplacian->stencil, &laplacian->arena, NULL);
}

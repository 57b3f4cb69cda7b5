/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/burst.h"

#include "regions/distance.h"
#include "regions/pieces.h"
#include "support/picture.h"

#include <math.h>

static const float TOLERANCE = 3;

Sequence *burst_load(const char *folder)
{
    Sequence *burst = g_new0(Sequence, 1);
    for (const char *number = "20134"; *number; number++) {
        g_autofree char *path = g_strdup_printf("%s/frame%c.png", folder, *number);
        burst->frames[burst->n_frames++] = picture_load(path);
    }
    return burst;
}

static double share_near(const MattingTrimap *these, const MattingTrimap *those)
{
    g_autoptr(MattingPlane) distance =
        matting_distance_to(those, MATTING_FOREGROUND, TOLERANCE + 1, NULL);
    size_t count = 0, near = 0;
    for (size_t i = 0; i < these->width * these->height; i++)
        if (these->marks[i] == MATTING_FOREGROUND) {
            count++;
            near += distance->values[i] <= TOLERANCE;
        }
    return (double)near / (double)MAX(count, 1);
}

BurstScore burst_score(const char *folder, const Sequence *burst, const MattingPlane *alpha,
                       float levels)
{
    g_autofree char *path = g_build_filename(folder, "network-background.jpg", NULL);
    g_autoptr(MattingImage) background = picture_load(path);
    g_autoptr(MattingTrimap) found = matting_plane_threshold(alpha, 0.5f, NULL);
    g_autoptr(MattingTrimap) differs = matting_trimap_new(alpha->width, alpha->height, NULL);
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        const MattingPixel a = burst->frames[0]->pixels[i], b = background->pixels[i];
        if (255 * fmaxf(fabsf(a.r - b.r), fmaxf(fabsf(a.g - b.g), fabsf(a.b - b.b))) >
            levels + 0.5f)
            differs->marks[i] = MATTING_FOREGROUND;
    }
    const double precision = share_near(found, differs), recall = share_near(differs, found);
    return (BurstScore){precision, recall, 2 * precision * recall / (precision + recall)};
}

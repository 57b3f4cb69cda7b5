/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/retouching.h"

#include <math.h>

/* More levels than rounding, and a change of the image's precision, can explain. */
static const float NOTICEABLE = 1.5f;

gboolean retouching_find(MattingPlane *mask, const guint8 *levels)
{
    size_t count = 0;
#pragma omp parallel for reduction(+ : count)
    for (size_t i = 0; i < mask->width * mask->height; i++) {
        const gboolean differs = fabsf(255 * mask->values[i] - (float)levels[i]) > NOTICEABLE;
        mask->values[i] = differs ? CLAMP(mask->values[i], 0, 1) : NOT_RETOUCHED;
        count += (size_t)differs;
    }
    return count > 0;
}

void retouching_apply(const MattingPlane *retouching, const MattingTrimap *touched,
                      const MattingImage *photo, MattingResult *result)
{
#pragma omp parallel for
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        if (!retouching_holds(retouching, touched, i))
            continue;
        /* What was painted back in has no clean colour of its own. */
        if (result->foreground && retouching->values[i] > result->alpha->values[i])
            result->foreground->pixels[i] = photo->pixels[i];
        result->alpha->values[i] = retouching->values[i];
    }
}

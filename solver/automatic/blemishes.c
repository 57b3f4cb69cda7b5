/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/blemishes.h"

#include "core/memory.h"

#include <math.h>

/* How far from clear or opaque a pixel of a blemish may be. */
static const float FAINT = 0.45f;

typedef struct {
    MattingPlane *alpha;
    guint8 *seen;
    guint32 *patch;
} Search;

static gboolean is_faint(float alpha, float pure)
{
    return alpha != pure && fabsf(alpha - pure) < FAINT;
}

/* Takes the faint pixels that are joined to `start`, and wipes them if nothing bolder adjoins. */
static void visit_patch(const Search *search, size_t start, float pure)
{
    const size_t width = search->alpha->width, height = search->alpha->height;
    float *alpha = search->alpha->values;
    gboolean is_alone = TRUE;
    size_t count = 1;
    search->patch[0] = (guint32)start;
    search->seen[start] = TRUE;
    for (size_t next = 0; next < count; next++) {
        const size_t x = search->patch[next] % width, y = search->patch[next] / width;
        for (size_t v = MAX(y, 1) - 1; v < MIN(y + 2, height); v++)
            for (size_t u = MAX(x, 1) - 1; u < MIN(x + 2, width); u++) {
                const size_t i = v * width + u;
                if (!is_faint(alpha[i], pure)) {
                    is_alone &= alpha[i] == pure;
                } else if (!search->seen[i]) {
                    search->seen[i] = TRUE;
                    search->patch[count++] = (guint32)i;
                }
            }
    }
    for (size_t n = 0; is_alone && n < count; n++)
        alpha[search->patch[n]] = pure;
}

gboolean matting_wipe_blemishes(MattingPlane *alpha, GError **error)
{
    const size_t count = alpha->width * alpha->height;
    g_autofree guint8 *seen = matting_new0(guint8, count, error);
    g_autofree guint32 *patch = matting_new(guint32, count, error);
    if (!seen || !patch)
        return FALSE;
    const Search search = {alpha, seen, patch};
    for (size_t i = 0; i < count; i++) {
        const float pure = alpha->values[i] > 0.5f;
        if (is_faint(alpha->values[i], pure) && !seen[i])
            visit_patch(&search, i, pure);
    }
    return TRUE;
}

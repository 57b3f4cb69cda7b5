/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A trimap from a selection or mask: an unknown band along its edge. */
#include "core/vector.h"
#include "hints/distance.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A mask is undecided between this and 1 minus this. */
static const float SOFT = 0.1f;
/* The default width to each side, as a share of the root of the photo's area. */
static const float WIDTH_SHARE = 0.015f;
static const float LEAST_WIDTH = 2;
/* Depth climbs by about 1 a pixel away from an edge, and far more slowly along a thin part. */
static const float SPINE_SLOPE = 0.35f;

typedef struct {
    float inner, outer;
} Widths;

static gboolean is_inside(float value)
{
    return value >= 0.5f;
}

static float choose_width(const MattingPlane *mask, const MattingOptions *options, MattingKey key)
{
    const float asked = (float)matting_options_get(options, key);
    const float side = sqrtf((float)mask->width * (float)mask->height);
    return asked > 0 ? asked : MAX(LEAST_WIDTH, roundf(WIDTH_SHARE * side));
}

MATTING_VECTORISED
static void mark_edge_row(const MattingPlane *mask, size_t y, guint8 *restrict marks)
{
    const size_t width = mask->width;
    const float *row = mask->values + y * width;
    const float *above = y > 0 ? row - width : row;
    const float *below = y + 1 < mask->height ? row + width : row;
    for (size_t x = 0; x < width; x++) {
        const gboolean inside = is_inside(row[x]);
        const guint8 side = inside ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        const int changes = (is_inside(above[x]) != inside) | (is_inside(below[x]) != inside);
        marks[x] = changes ? MATTING_UNKNOWN : side;
    }
    for (size_t x = 1; x < width; x++)
        if (is_inside(row[x]) != is_inside(row[x - 1]))
            marks[x - 1] = marks[x] = MATTING_UNKNOWN;
}

/* The mask made hard, with the pixels that touch the other side unknown. */
static MattingTrimap *mark_edge(const MattingPlane *mask, GError **error)
{
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(mask->width, mask->height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < mask->height; y++)
        mark_edge_row(mask, y, trimap->marks + y * mask->width);

    const size_t count = mask->width * mask->height;
    if (memchr(trimap->marks, MATTING_UNKNOWN, count))
        return g_steal_pointer(&trimap);
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                        count && trimap->marks[0] == MATTING_FOREGROUND
                            ? _("The selection or mask covers the whole photo, so it marks no "
                                "background. Select only the subject, roughly.")
                            : _("The selection or mask covers none of the photo, so it marks no "
                                "foreground. Select the subject, roughly."));
    return NULL;
}

/* Whether a pixel lies along the middle of a part, where nothing nearby is much deeper. */
static gboolean is_on_spine(const MattingPlane *depth, size_t x, size_t y)
{
    const float own = depth->values[y * depth->width + x];
    for (size_t v = y - (y > 0); v < MIN(y + 2, depth->height); v++)
        for (size_t u = x - (x > 0); u < MIN(x + 2, depth->width); u++) {
            const float step = u != x && v != y ? (float)G_SQRT2 : 1;
            if (depth->values[v * depth->width + u] > own + SPINE_SLOPE * step)
                return FALSE;
        }
    return TRUE;
}

static void open_band(MattingTrimap *trimap, const MattingPlane *mask, const MattingPlane *depth,
                      Widths widths)
{
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++) {
            const size_t i = y * mask->width + x;
            const float value = mask->values[i];
            const gboolean inside = is_inside(value);
            const gboolean unknown = depth->values[i] < (inside ? widths.inner : widths.outer)
                                         ? !is_on_spine(depth, x, y)
                                         : value > SOFT && value < 1 - SOFT;
            const guint8 side = inside ? MATTING_FOREGROUND : MATTING_BACKGROUND;
            trimap->marks[i] = unknown ? MATTING_UNKNOWN : side;
        }
}

MattingTrimap *matting_trimap_from_mask(const MattingImage *photo, const MattingPlane *mask,
                                        const MattingOptions *options, GError **error)
{
    if (mask->width != photo->width || mask->height != photo->height) {
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("The mask is %zu×%zu pixels, but the photo is %zu×%zu. Scale it to the "
                      "photo's size."),
                    mask->width, mask->height, photo->width, photo->height);
        return NULL;
    }
    const Widths widths = {choose_width(mask, options, MATTING_KEY_INNER_WIDTH),
                           choose_width(mask, options, MATTING_KEY_OUTER_WIDTH)};
    g_autoptr(MattingTrimap) trimap = mark_edge(mask, error);
    if (!trimap)
        return NULL;
    g_autoptr(MattingPlane) depth =
        matting_distance_to(trimap, MATTING_UNKNOWN, MAX(widths.inner, widths.outer) + 2, error);
    if (!depth)
        return NULL;
    open_band(trimap, mask, depth, widths);
    return g_steal_pointer(&trimap);
}

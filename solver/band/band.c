/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "band/band.h"

#include "band/probe.h"
#include "core/shrink.h"
#include "core/tame.h"
#include "core/vector.h"
#include "regions/distance.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A mask is undecided between this and 1 minus this. */
static const float SOFT = 0.1f;
/* The fixed band's width to each side, as a share of the root of the photo's area. */
static const float WIDTH_SHARE = 0.015f;
static const float LEAST_WIDTH = 2;
/* Depth climbs by about 1 a pixel away from an edge, and far more slowly along a thin part. */
static const float SPINE_SLOPE = 0.35f;
/* The half-width of a wisp, as a share of the narrowest band. */
static const float WISP = 0.8f;

/* For the adaptive band, likewise: its least and greatest width, and the width of its first probe.
 */
static const float NARROW_SHARE = 0.01f, WIDE_SHARE = 0.08f, PROBE_SHARE = 0.024f;

enum {
    PROBE_PIXELS = 700000,
    GROWTH_ROUNDS = 2,
};

typedef struct {
    float inner, outer;
} Widths;

/* The band is `least` wide, and grows up to `most` where the mask is doubted. */
typedef struct {
    Widths least, most;
    const MattingTrimap *doubted; /* `factor` times smaller than the mask; NULL if least = most */
    size_t factor;
} Band;

static gboolean is_inside(float value)
{
    return value >= 0.5f;
}

static float share_of(const MattingPlane *mask, float share)
{
    return MAX(LEAST_WIDTH, roundf(share * sqrtf((float)mask->width * (float)mask->height)));
}

/* A width that the user gave holds. */
static Widths choose_widths(const MattingPlane *mask, const MattingOptions *options, float share)
{
    const float inner = (float)matting_options_get(options, MATTING_KEY_INNER_WIDTH);
    const float outer = (float)matting_options_get(options, MATTING_KEY_OUTER_WIDTH);
    return (Widths){inner > 0 ? inner : share_of(mask, share),
                    outer > 0 ? outer : share_of(mask, share)};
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
    MattingTrimap *trimap = matting_trimap_new(mask->width, mask->height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < mask->height; y++)
        mark_edge_row(mask, y, trimap->marks + y * mask->width);
    return trimap;
}

static gboolean check_edge(const MattingTrimap *trimap, GError **error)
{
    const size_t count = trimap->width * trimap->height;
    if (memchr(trimap->marks, MATTING_UNKNOWN, count))
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                        count && trimap->marks[0] == MATTING_FOREGROUND
                            ? _("The selection or mask covers the whole photo, so it marks no "
                                "background. Select only the subject, roughly.")
                            : _("The selection or mask covers none of the photo, so it marks no "
                                "foreground. Select the subject, roughly."));
    return FALSE;
}

/* Whether a pixel lies along the middle of a part, where nothing nearby is much deeper. */
static gboolean is_on_spine(const MattingPlane *mask, const MattingPlane *depth, size_t x, size_t y)
{
    const float own = depth->values[y * depth->width + x];
    const gboolean inside = is_inside(mask->values[y * mask->width + x]);
    for (size_t v = y - (y > 0); v < MIN(y + 2, depth->height); v++)
        for (size_t u = x - (x > 0); u < MIN(x + 2, depth->width); u++) {
            const float step = u != x && v != y ? (float)G_SQRT2 : 1;
            if (depth->values[v * depth->width + u] > own + SPINE_SLOPE * step &&
                is_inside(mask->values[v * mask->width + u]) == inside)
                return FALSE;
        }
    return TRUE;
}

static gboolean is_doubted(const Band *band, size_t x, size_t y)
{
    const MattingTrimap *small = band->doubted;
    return small &&
           small->marks[y / band->factor * small->width + x / band->factor] == MATTING_UNKNOWN;
}

static gboolean is_in_band(const Band *band, float depth, gboolean inside, size_t x, size_t y)
{
    if (depth >= (inside ? band->most.inner : band->most.outer))
        return FALSE;
    return !band->doubted || depth < (inside ? band->least.inner : band->least.outer) ||
           is_doubted(band, x, y);
}

/* A thin part keeps its middle line, unless it is a neural tool's blur over a few loose hairs. */
static gboolean is_kept(const Band *band, const MattingPlane *mask, const MattingPlane *depth,
                        size_t x, size_t y)
{
    const size_t i = y * mask->width + x;
    const gboolean is_wisp = is_inside(mask->values[i]) && mask->values[i] < 1 &&
                             depth->values[i] < WISP * band->least.inner;
    return !(is_wisp && is_doubted(band, x, y)) && is_on_spine(mask, depth, x, y);
}

/* Turns what mark_edge() gave into the trimap. */
static gboolean open_band(MattingTrimap *trimap, const MattingPlane *mask, const Band *band,
                          GError **error)
{
    const float limit = MAX(band->most.inner, band->most.outer) + 2;
    g_autoptr(MattingPlane) depth = matting_distance_to(trimap, MATTING_UNKNOWN, limit, error);
    if (!depth)
        return FALSE;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++) {
            const size_t i = y * mask->width + x;
            const float value = mask->values[i];
            const gboolean inside = is_inside(value);
            const gboolean unknown = is_in_band(band, depth->values[i], inside, x, y)
                                         ? !is_kept(band, mask, depth, x, y)
                                         : value > SOFT && value < 1 - SOFT;
            const guint8 side = inside ? MATTING_FOREGROUND : MATTING_BACKGROUND;
            trimap->marks[i] = unknown ? MATTING_UNKNOWN : side;
        }
    return TRUE;
}

/* The middle pixel of each square. */
static MattingPlane *shrink_mask(const MattingPlane *mask, size_t factor, GError **error)
{
    MattingPlane *small = matting_plane_new(matting_divide_up(mask->width, factor),
                                            matting_divide_up(mask->height, factor), error);
    for (size_t y = 0; small && y < small->height; y++) {
        const float *row =
            mask->values + MIN(y * factor + factor / 2, mask->height - 1) * mask->width;
        for (size_t x = 0; x < small->width; x++)
            small->values[y * small->width + x] =
                row[MIN(x * factor + factor / 2, mask->width - 1)];
    }
    return small;
}

/* A band that was wide from the start would swallow the samples that the probe needs, so it grows
 * only from where the last round found the mask wrong. */
static MattingTrimap *find_doubts(const MattingImage *photo, const MattingPlane *mask,
                                  const Band *band, MattingProgress progress, GError **error)
{
    g_autoptr(MattingImage) shrunk = matting_image_shrink(photo, band->factor, error);
    g_autoptr(MattingImage) small_photo =
        shrunk ? matting_image_tame(shrunk, matting_image_white(shrunk), error) : NULL;
    g_autoptr(MattingPlane) small_mask = shrink_mask(mask, band->factor, error);
    if (!small_photo || !small_mask)
        return NULL;

    const float factor = (float)band->factor;
    Band trial = {.least = {band->least.inner / factor, band->least.outer / factor},
                  .most = {band->most.inner / factor, band->most.outer / factor},
                  .factor = 1};
    const float probed = share_of(small_mask, PROBE_SHARE);
    const Band first = {.most = {MIN(trial.most.inner, probed), MIN(trial.most.outer, probed)}};
    g_autoptr(MattingTrimap) doubted = NULL;
    for (size_t round = 0; round < GROWTH_ROUNDS; round++) {
        g_autoptr(MattingTrimap) trimap = mark_edge(small_mask, error);
        trial.doubted = doubted;
        if (!trimap || !open_band(trimap, small_mask, doubted ? &trial : &first, error))
            return NULL;
        matting_trimap_free(doubted);
        doubted = matting_band_probe(small_photo, small_mask, trimap,
                                     matting_progress_step(progress, round, GROWTH_ROUNDS), error);
        if (!doubted)
            return NULL;
    }
    return g_steal_pointer(&doubted);
}

MattingTrimap *matting_band_open(const MattingImage *photo, const MattingPlane *mask,
                                 const MattingOptions *options, MattingProgress progress,
                                 GError **error)
{
    g_autoptr(MattingTrimap) trimap = mark_edge(mask, error);
    if (!trimap || !check_edge(trimap, error))
        return NULL;

    Band band = {
        .least = choose_widths(mask, options, NARROW_SHARE),
        .most = choose_widths(mask, options, WIDE_SHARE),
        .factor = matting_shrink_factor(mask->width * mask->height, PROBE_PIXELS),
    };
    g_autoptr(MattingTrimap) doubted = NULL;
    if (matting_options_get(options, MATTING_KEY_ADAPTIVE_BAND) == 0) {
        band.most = choose_widths(mask, options, WIDTH_SHARE);
    } else if (band.least.inner < band.most.inner || band.least.outer < band.most.outer) {
        band.doubted = doubted = find_doubts(photo, mask, &band, progress, error);
        if (!doubted)
            return NULL;
    }
    return open_band(trimap, mask, &band, error) ? g_steal_pointer(&trimap) : NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shi and Tomasi's corners, described by a normalised patch of the next level, as in Brown,
 * Szeliski and Winder's MOPS. The patches stand upright: frames turn by a few degrees only. */
#include "registration/features.h"

#include "core/memory.h"
#include "core/shrink.h"

enum {
    SIDE = 8,
    MARGIN = 6,
    WINDOW_RADIUS = 2,
    LEAST_SPACING = 5,
};

static const float LEAST_CORNERNESS = 6e-4f;
static const float LEAST_CORRELATION = 0.7f;
/* Lowe's ratio, on squared distances. */
static const float MAX_DISTANCE_RATIO = 0.7f;

typedef struct {
    Float8 rows[SIDE];
    MattingPoint point;
} Feature;

struct MattingFeatures {
    size_t count;
    Feature features[MATTING_MAX_MATCHES];
};

/* The smaller eigenvalue of the structure tensor, for a row of pixels inside the margin. */
MATTING_VECTORISED static void cornerness_row(const float *row, size_t width,
                                              float *restrict cornerness)
{
    const ptrdiff_t stride = (ptrdiff_t)width;
    for (size_t x = MARGIN; x + MARGIN < width; x++) {
        float xx = 0, xy = 0, yy = 0;
#pragma GCC unroll 5
        for (ptrdiff_t j = -WINDOW_RADIUS; j <= WINDOW_RADIUS; j++)
#pragma GCC unroll 5
            for (ptrdiff_t i = -WINDOW_RADIUS; i <= WINDOW_RADIUS; i++) {
                const float *at = row + x + j * stride + i;
                const float across = at[1] - at[-1], down = at[stride] - at[-stride];
                const float weight = (float)((3 - ABS(i)) * (3 - ABS(j))) / 9;
                xx += weight * across * across;
                xy += weight * across * down;
                yy += weight * down * down;
            }
        cornerness[x] = (xx + yy - sqrtf((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
    }
}

static MattingPlane *cornerness_of(const MattingPlane *plane, GError **error)
{
    MattingPlane *cornerness = matting_plane_new(plane->width, plane->height, error);
    if (!cornerness)
        return NULL;
#pragma omp parallel for
    for (size_t y = MARGIN; y < MAX(plane->height, MARGIN) - MARGIN; y++)
        cornerness_row(plane->values + y * plane->width, plane->width,
                       cornerness->values + y * plane->width);
    return cornerness;
}

/* The top of the parabola through three values, from the middle one. */
static float peak_offset(float before, float peak, float after)
{
    return (after - before) / (2 * (2 * peak - before - after));
}

static gboolean find_corner(const MattingPlane *cornerness, size_t left, size_t top, size_t side,
                            MattingPoint *corner)
{
    const ptrdiff_t stride = (ptrdiff_t)cornerness->width;
    float best = LEAST_CORNERNESS;
    for (size_t y = top; y < MIN(top + side, cornerness->height); y++)
        for (size_t x = left; x < MIN(left + side, cornerness->width); x++) {
            const float *at = cornerness->values + y * cornerness->width + x;
            if (*at > best && *at > at[-1] && *at >= at[1] && *at > at[-stride] &&
                *at >= at[stride]) {
                best = *at;
                *corner = matting_pixel_centre(x, y);
                corner->x += peak_offset(at[-1], *at, at[1]);
                corner->y += peak_offset(at[-stride], *at, at[stride]);
            }
        }
    return best > LEAST_CORNERNESS;
}

static gboolean describe(Feature *feature, const MattingPlane *half)
{
    const float reach = (SIDE - 1) / 2.0f;
    float sum = 0, squares = 0;
    for (size_t j = 0; j < SIDE; j++)
        for (size_t i = 0; i < SIDE; i++) {
            const float value =
                matting_plane_sample(half, (MattingPoint){feature->point.x / 2 + (float)i - reach,
                                                          feature->point.y / 2 + (float)j - reach});
            feature->rows[j][i] = value;
            sum += value;
            squares += value * value;
        }
    const float mean = sum / (SIDE * SIDE), length = sqrtf(squares - sum * mean);
    for (size_t j = 0; j < SIDE; j++)
        feature->rows[j] = (feature->rows[j] - mean) / length;
    return length > 0;
}

MattingFeatures *matting_features_new(const MattingPyramid *pyramid, size_t level,
                                      const MattingPlane *layer, GError **error)
{
    const MattingPlane *plane = pyramid->levels[level];
    g_autoptr(MattingPlane) cornerness = cornerness_of(plane, error);
    MattingFeatures *found = cornerness ? matting_new0(MattingFeatures, 1, error) : NULL;
    if (!found)
        return NULL;

    const size_t wanted = matting_shrink_factor(plane->width * plane->height, MATTING_MAX_MATCHES);
    const size_t side = MAX(wanted, LEAST_SPACING);
    const float scale = matting_level_scale(level);
    for (size_t y = MARGIN; y < plane->height; y += side)
        for (size_t x = MARGIN; x < plane->width && found->count < MATTING_MAX_MATCHES; x += side) {
            Feature *feature = &found->features[found->count];
            if (find_corner(cornerness, x, y, side, &feature->point) &&
                (!layer ||
                 matting_plane_sample(layer, matting_point_scale(feature->point, scale)) > 0.5f) &&
                describe(feature, pyramid->levels[level + 1]))
                found->count++;
        }
    return found;
}

void matting_features_free(MattingFeatures *features)
{
    g_free(features);
}

/* NaN where there is no clear one. */
MATTING_VECTORISED static MattingPoint best_match(const Feature *feature,
                                                  const MattingFeatures *others)
{
    float best = -1, second = -1;
    MattingPoint point = {0};
    for (size_t i = 0; i < others->count; i++) {
        Float8 products = {0};
        for (size_t j = 0; j < SIDE; j++)
            products += feature->rows[j] * others->features[i].rows[j];
        const float correlation = matting_lane_sum(products);
        second = MAX(second, MIN(best, correlation));
        if (correlation > best) {
            best = correlation;
            point = others->features[i].point;
        }
    }
    const gboolean clear = best > LEAST_CORRELATION && 1 - best < MAX_DISTANCE_RATIO * (1 - second);
    return clear ? point : (MattingPoint){NAN, NAN};
}

void matting_features_match(const MattingFeatures *from, const MattingFeatures *to,
                            MattingMatches *matches)
{
#pragma omp parallel for
    for (size_t i = 0; i < from->count; i++)
        matches->matches[i] =
            (MattingMatch){from->features[i].point, best_match(&from->features[i], to)};
    matches->count = 0;
    for (size_t i = 0; i < from->count; i++)
        if (!isnan(matches->matches[i].to.x))
            matches->matches[matches->count++] = matches->matches[i];
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/wires.h"

#include "core/vector.h"
#include "regions/blur.h"

#include <float.h>

enum {
    DIRECTIONS = 20,
    SAMPLES = 8, /* along each half of a line */
    SPAN = 64,   /* pixels that are worked on at once */
};

/* Wires are thinner than this share of the root of the picture's area, on average. */
static const float THICKEST = 0.025f;
/* In thicknesses: half of a line's length, the way to its flanks, and the deviation of a patch. */
static const float HALF_LENGTH = 3.5f, FLANK = 1, PATCH = 2;
/* Wires run in the directions that have this share of what the commonest has. */
static const float COMMON = 0.3f;
/* The weight of a ridge, the height that the best of many has by chance, and what all pixels pay.
 */
static const float RIDGE = 5, CHANCE = 0.16f, BIAS = 0.7f;
/* A patch's evidence counts against it, but only up to this, so that a post or a sign stays. */
static const float MOST_AGAINST = 0.6f;
/* Raggedness is this share of the thickness. Blurring it away flattens the edge by this much. */
static const float RAGGED = 0.15f, STEEPENING = 1.7f;
/* The fringe keeps this α, or the background would get the photo's own pixels there, and a ghost.
 */
static const float FRINGE = 0.01f;
static const float GRAIN_BLUR = 1.2f; /* in pixels */
/* Hints are far stronger than this, and must not spread. */
static const float STRONGEST = 3;

/* Twice the area over the length of the outline. */
float matting_wire_thickness(const MattingPlane *mask)
{
    size_t area = 0, steps = 0;
    for (size_t i = mask->width; i < mask->width * mask->height; i++) {
        area += mask->values[i] > 0;
        steps += (size_t)(mask->values[i] != mask->values[i - 1]) +
                 (mask->values[i] != mask->values[i - mask->width]);
    }
    /* A line in any direction makes 4 / π steps for each pixel of its length. */
    const float thickness = 2 * (float)area / ((float)(steps + 1) * (float)G_PI / 4);
    return thickness < THICKEST * sqrtf((float)(mask->width * mask->height)) ? thickness : 0;
}

/* Adds the plane's values at an offset from a span of pixels. Past the edges, they carry on. */
MATTING_INLINE void add_span(const MattingPlane *plane, long left, long y, float sums[SPAN])
{
    const long width = (long)plane->width;
    const float *row = plane->values + CLAMP(y, 0, (long)plane->height - 1) * width;
    if (left >= 0 && left + SPAN <= width)
        for (long k = 0; k < SPAN; k++)
            sums[k] += row[left + k];
    else
        for (long k = 0; k < SPAN; k++)
            sums[k] += row[CLAMP(left + k, 0, width - 1)];
}

typedef struct {
    long x, y;
} Offset;

static Offset offset_of(float angle, float length)
{
    return (Offset){lroundf(length * cosf(angle)), lroundf(length * sinf(angle))};
}

/* A line is as good as the weaker of its halves, so that a wire grows no spurs. */
MATTING_VECTORISED static void line_row(const MattingPlane *smooth, const Offset steps[SAMPLES],
                                        long y, float *lines)
{
    const long width = (long)smooth->width;
    for (long left = 0; left < width; left += SPAN) {
        float ahead[SPAN] = {0}, behind[SPAN] = {0};
        for (size_t n = 0; n < SAMPLES; n++) {
            add_span(smooth, left + steps[n].x, y + steps[n].y, ahead);
            add_span(smooth, left - steps[n].x, y - steps[n].y, behind);
        }
        for (long k = 0; k < MIN(SPAN, width - left); k++)
            lines[left + k] = MIN(ahead[k], behind[k]) / SAMPLES;
    }
}

/* A ridge is a line that stands above both of its flanks. */
MATTING_VECTORISED static void ridge_row(const MattingPlane *lines, Offset flank, long y,
                                         float *ridges)
{
    const long width = (long)lines->width;
    for (long left = 0; left < width; left += SPAN) {
        float one[SPAN] = {0}, other[SPAN] = {0};
        add_span(lines, left + flank.x, y + flank.y, one);
        add_span(lines, left - flank.x, y - flank.y, other);
        for (long k = 0; k < MIN(SPAN, width - left); k++) {
            const float height = lines->values[y * width + left + k] - MAX(one[k], other[k]);
            ridges[left + k] = MAX(ridges[left + k], height);
        }
    }
}

/* How much of a blurred mask's outline runs in each direction, as a share of the most. */
static void count_directions(const MattingPlane *soft, float shares[DIRECTIONS])
{
    const size_t width = soft->width;
    for (size_t y = 1; y + 1 < soft->height; y += 2)
        for (size_t i = y * width + 1; i + 1 < (y + 1) * width; i += 2) {
            const float *at = soft->values + i;
            const float across = at[1] - at[-1], down = at[width] - *(at - width);
            const float turns = atan2f(across, -down) / (float)G_PI + 2;
            shares[lroundf(turns * DIRECTIONS) % DIRECTIONS] += across * across + down * down;
        }
    float most = FLT_MIN;
    for (size_t way = 0; way < DIRECTIONS; way++)
        most = MAX(most, shares[way]);
    for (size_t way = 0; way < DIRECTIONS; way++)
        shares[way] /= most;
}

/* The height of the highest ridge through each pixel, in the directions that wires take. */
static MattingPlane *find_ridges(const MattingPlane *smooth, const float shares[DIRECTIONS],
                                 float thickness, GError **error)
{
    const size_t width = smooth->width, height = smooth->height;
    g_autoptr(MattingPlane) lines = matting_plane_new(width, height, error);
    MattingPlane *ridges = lines ? matting_plane_new(width, height, error) : NULL;
    for (size_t way = 0; ridges && way < DIRECTIONS; way++) {
        if (shares[way] < COMMON)
            continue;
        const float angle = (float)G_PI * (float)way / DIRECTIONS;
        const Offset flank = offset_of(angle + (float)G_PI_2, FLANK * thickness);
        Offset steps[SAMPLES];
        for (size_t n = 0; n < SAMPLES; n++)
            steps[n] = offset_of(angle, HALF_LENGTH * thickness * (float)(n + 1) / SAMPLES);
#pragma omp parallel for
        for (size_t y = 0; y < height; y++)
            line_row(smooth, steps, (long)y, lines->values + y * width);
#pragma omp parallel for
        for (size_t y = 0; y < height; y++)
            ridge_row(lines, flank, (long)y, ridges->values + y * width);
    }
    return ridges;
}

static MattingPlane *blurred(const MattingPlane *evidence, float sigma, GError **error)
{
    g_autoptr(MattingPlane) copy = matting_plane_new(evidence->width, evidence->height, error);
    for (size_t i = 0; copy && i < copy->width * copy->height; i++)
        copy->values[i] = CLAMP(evidence->values[i], -STRONGEST, STRONGEST);
    return copy && matting_plane_blur(copy, sigma, error) ? g_steal_pointer(&copy) : NULL;
}

gboolean matting_favour_wires(const MattingPlane *mask, MattingPlane *evidence, GError **error)
{
    const float thickness = matting_wire_thickness(mask);
    if (thickness == 0)
        return TRUE;
    g_autoptr(MattingPlane) soft = blurred(mask, thickness / 2, error);
    if (!soft)
        return FALSE;
    float shares[DIRECTIONS] = {0};
    count_directions(soft, shares);
    g_autoptr(MattingPlane) smooth = blurred(evidence, GRAIN_BLUR, error);
    g_autoptr(MattingPlane) patches = smooth ? blurred(evidence, PATCH * thickness, error) : NULL;
    g_autoptr(MattingPlane) ridges = patches ? find_ridges(smooth, shares, thickness, error) : NULL;
    if (!ridges)
        return FALSE;
    for (size_t i = 0; i < evidence->width * evidence->height; i++)
        evidence->values[i] += RIDGE * MAX(ridges->values[i] - CHANCE, 0) -
                               CLAMP(patches->values[i], 0, MOST_AGAINST) - BIAS;
    return TRUE;
}

gboolean matting_even_out_wires(MattingPlane *alpha, float thickness, GError **error)
{
    if (!matting_plane_blur(alpha, RAGGED * thickness, error))
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        alpha->values[i] = MAX(matting_clamp_unit(0.5f + STEEPENING * (alpha->values[i] - 0.5f)),
                               alpha->values[i] > FRINGE ? FRINGE : 0);
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Openwork is full of fine detail that comes near to the paper's colour. So is a printed label or a
 * patterned shirt, but those lie behind a plain outline, and openwork has a frayed one. */
#include "backdrop/openwork.h"

#include "regions/blur.h"
#include "regions/distance.h"

/* The deviations of neighbourhoods: in pixels, and as shares of the root of the picture's area. */
static const float SKIN = 3;
static const float NARROW = 0.018f, WIDE = 0.06f, NEAR = 0.04f, FAR = 0.12f;
/* Below these shares of the subject's contrast a pixel may be sheer, near a frayed outline and far
 * from it; an outline may be fading; and a pixel has the colour of vivid paper. */
static const float SHEER = 0.85f, NEARLY_BARE = 0.55f, FAINT = 0.55f, VIVID_GAP = 0.63f;
/* Fine detail as a share of that contrast: in openwork, what black paper adds, and in skin. */
static const float DETAIL = 0.008f, DETAIL_ON_BLACK = 0.015f, SMOOTH = 0.007f;
/* The share of sheer pixels that makes openwork. */
static const float OPEN = 0.08f;

/* The subject is distinct from the paper with this tint, more on black, or this sRGB distance. Only
 * a share of the contrast of any other subject counts, as its own shades pass for mixtures. */
static const float OWN_TINT = 0.115f, TINT_ON_BLACK = 0.2f, STRONG = 0.9f, STRONG_RAMP = 0.3f;
static const float INDISTINCT = 0.15f;
static const float MID_GREY = 0.5f;

/* A frayed outline is this many times as long as a straight one. */
static const float FRAYED = 1.4f;
/* A fading one has streaks of these shares of the noise and of its size, and this share of tint. */
static const float STREAK_GRAIN = 0.5f, STREAK = 0.03f, FADING_TINT = 0.25f;
/* Against a pixel of either: the weight of a plain outline near and far, and of a vivid gap. */
static const float PLAIN_NEAR = 0.25f, PLAIN_FAR = 0.06f, GAP_WEIGHT = 0.3f;
/* The mean weight that is needed, times the root of the picture's area. */
static const float FRAYED_NEAR = 1, FRAYED_FAR = 0.3f;
/* No outline is near where it has less than this density across the narrow neighbourhood. */
static const float NO_OUTLINE = 0.02f;

typedef struct {
    MattingOpenwork *openwork;
    const MattingPaperChanges *changes;
    /* Means over neighbourhoods. */
    const MattingPlane *detail, *inside, *outline, *frayed_near, *frayed_far;
    float size, narrow, vividness;
    float light; /* from 0 for black paper to 1 for mid grey */
} Work;

typedef float (*Measure)(const Work *work, size_t i);

static MattingPlane *blur_of(const Work *work, Measure measure, float sigma, GError **error)
{
    const MattingPlane *like = work->openwork->depth;
    g_autoptr(MattingPlane) plane = matting_plane_new(like->width, like->height, error);
    if (!plane)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < like->width * like->height; i++)
        plane->values[i] = measure(work, i);
    return matting_plane_blur(plane, sigma, error) ? g_steal_pointer(&plane) : NULL;
}

/* The pixels that are furthest from the paper are the likeliest to be opaque. */
static float opaque_weight(const Work *work, size_t i)
{
    const float size = work->changes->size->values[i];
    return work->openwork->depth->values[i] > 0 ? size * size : 0;
}

static float weighted_size(const Work *work, size_t i)
{
    return opaque_weight(work, i) * work->changes->size->values[i];
}

static float weighted_tint(const Work *work, size_t i)
{
    return opaque_weight(work, i) * matting_paper_change(work->changes, i).tint;
}

static float detail_at(const Work *work, size_t i)
{
    const MattingPlane *size = work->changes->size;
    const size_t width = size->width, x = i % width, y = i / width;
    if (work->openwork->depth->values[i] < 2 || x == 0 || y == 0 || x + 1 == width ||
        y + 1 == size->height)
        return 0;
    const float *at = size->values + i;
    return fabsf(*at - (at[-1] + at[1] + *(at - width) + at[width]) / 4) * 2;
}

/* Far from the frayed outline, only what is nearly bare counts. */
static float sheerness(const Work *work, size_t i)
{
    const float contrast = work->openwork->contrast->values[i];
    const float share = work->frayed_near->values[i] * work->size > FRAYED_NEAR ? SHEER
                        : work->frayed_far->values[i] * work->size > FRAYED_FAR
                            ? work->light * NEARLY_BARE
                            : 0;
    return work->openwork->depth->values[i] > 0 &&
           work->changes->size->values[i] < share * contrast &&
           work->detail->values[i] > (DETAIL + (1 - work->light) * DETAIL_ON_BLACK) * contrast;
}

static float is_inside(const Work *work, size_t i)
{
    return work->openwork->depth->values[i] > 0;
}

static float is_outline(const Work *work, size_t i)
{
    return work->openwork->depth->values[i] == 1;
}

static gboolean measure_contrast(const Work *work, GError **error)
{
    const float sigma = WIDE * work->size;
    g_autoptr(MattingPlane) total = blur_of(work, opaque_weight, sigma, error);
    g_autoptr(MattingPlane) tint = total ? blur_of(work, weighted_tint, sigma, error) : NULL;
    MattingPlane *sum = work->openwork->contrast =
        tint ? blur_of(work, weighted_size, sigma, error) : NULL;
    for (size_t i = 0; sum && i < sum->width * sum->height; i++) {
        const float weight = total->values[i] + 1e-7f, contrast = sum->values[i] / weight;
        const float own_tint = OWN_TINT + (1 - work->light) * TINT_ON_BLACK;
        const float distinct =
            matting_clamp_unit(MAX(2 * tint->values[i] / weight / own_tint - 1,
                                   work->light * (contrast - STRONG) / STRONG_RAMP));
        sum->values[i] = contrast * (INDISTINCT + (1 - INDISTINCT) * distinct);
    }
    return sum != NULL;
}

/* Hair fades away in streaks, and keeps its hue. A subject that merely has the paper's colour is
 * smooth. On black, where shade looks like sheerness, both signs are needed. */
static gboolean fades(const Work *work, size_t i)
{
    const MattingPaperChanges *changes = work->changes;
    const float size = changes->mean_size->values[i];
    if (size > FAINT * work->openwork->contrast->values[i] * work->inside->values[i] ||
        matting_paper_sharp(changes, i) == 1)
        return FALSE;
    const gboolean has_streaks =
        work->detail->values[i] > STREAK_GRAIN * changes->noise + STREAK * size;
    return work->light > 0 ? has_streaks || matting_paper_tinted(changes, i) > 0
                           : has_streaks && changes->mean_tint->values[i] > FADING_TINT * size;
}

/* Above 0 where the outline is frayed or fades away, and below 0 where it is plain. */
static float fraying(const Work *work, size_t i)
{
    const MattingPaperChanges *changes = work->changes;
    const float depth = work->openwork->depth->values[i];
    if (depth > 1)
        return changes->size->values[i] < VIVID_GAP * work->openwork->contrast->values[i]
                   ? work->vividness * GAP_WEIGHT
                   : 0;
    if (depth == 0)
        return 0;
    const float straight = 1 / (sqrtf(2 * (float)G_PI) * work->narrow);
    return work->outline->values[i] > FRAYED * straight || fades(work, i) ? 1 : -PLAIN_NEAR;
}

static float fraying_far(const Work *work, size_t i)
{
    const float value = fraying(work, i);
    return value > 0 ? value : value * PLAIN_FAR / PLAIN_NEAR;
}

/* Such as a forehead beside the hair. */
static gboolean is_smooth_subject(const Work *work, size_t i)
{
    const MattingPaperChanges *changes = work->changes;
    return work->detail->values[i] < SMOOTH * work->openwork->contrast->values[i] &&
           work->outline->values[i] * work->narrow < NO_OUTLINE &&
           (matting_paper_tinted(changes, i) == 1 ||
            matting_paper_change(changes, i).brightness > changes->noise);
}

gboolean matting_openwork_find(MattingOpenwork *openwork, const MattingPaperChanges *changes,
                               const MattingTrimap *mask, GError **error)
{
    const float size = sqrtf((float)(mask->width * mask->height));
    const MattingPixel paper = changes->paper->colour;
    Work work = {openwork,
                 changes,
                 .size = size,
                 .narrow = MAX(NARROW * size, SKIN),
                 .light =
                     matting_clamp_unit(2 * MAX(paper.r, MAX(paper.g, paper.b)) / MID_GREY - 1),
                 .vividness = matting_paper_vividness(changes->paper)};
    if (!(openwork->depth = matting_distance_to(mask, MATTING_BACKGROUND, SKIN + 1, error)) ||
        !(openwork->zone = matting_trimap_new(mask->width, mask->height, error)) ||
        !measure_contrast(&work, error))
        return FALSE;
    g_autoptr(MattingPlane) detail = blur_of(&work, detail_at, SKIN, error);
    g_autoptr(MattingPlane) inside = detail ? blur_of(&work, is_inside, SKIN, error) : NULL;
    work.inside = inside;
    g_autoptr(MattingPlane) outline =
        inside ? blur_of(&work, is_outline, work.narrow, error) : NULL;
    work.detail = detail;
    work.outline = outline;
    g_autoptr(MattingPlane) near = outline ? blur_of(&work, fraying, NEAR * size, error) : NULL;
    g_autoptr(MattingPlane) far = near ? blur_of(&work, fraying_far, FAR * size, error) : NULL;
    work.frayed_near = near;
    work.frayed_far = far;
    g_autoptr(MattingPlane) sheer = far ? blur_of(&work, sheerness, work.narrow, error) : NULL;
    if (!sheer)
        return FALSE;
    for (size_t i = 0; i < mask->width * mask->height; i++)
        if (openwork->depth->values[i] > 0 && sheer->values[i] > OPEN &&
            !is_smooth_subject(&work, i))
            openwork->zone->marks[i] = MATTING_UNKNOWN;
    return TRUE;
}

void matting_openwork_clear(MattingOpenwork *openwork)
{
    matting_plane_free(openwork->depth);
    matting_plane_free(openwork->contrast);
    matting_trimap_free(openwork->zone);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The paper B is known behind every pixel, so C − B = α (F − B). F is taken from the most opaque
 * pixels around, at three scales. But the subject's own shades pass for mixtures too. So one rule
 * says whether a pixel is solid, mostly by how it lies to the paper and how frayed the outline is,
 * and another gives its α if it is not. A first guess at α serves to find F for both. */
#include "backdrop/paper-opacity.h"

#include "regions/distance.h"
#include "regions/fill.h"

enum {
    CLOSE,
    NEAR,
    FAR,
    SCALES
};
/* A pool's colour is F − B, times its fourth lane. These are its values. */
enum {
    COVER,
    FRAYING,
    GAPS
};

/* In pixels for the closest pool, and for the others as shares of the picture's size. */
static const float REACHES[SCALES] = {4, 0.025f, 0.1f};
/* In pixels: how far out of the mask α is sought, and the deviation of a pixel's surroundings. */
static const float SKIRT = 3, AROUND = 1.5f;
/* In pixels: the depth to which a solid edge is blurred. */
static const float SKIN = 3.5f;
/* As shares of the picture's size: the stretch of outline that is looked at, and the depth beyond
 * which all of the mask is alike. */
static const float OUTLINE_REACH = 0.04f, DEEP = 0.2f;
/* The lower, the wider the neighbourhood whose shade is carried on behind the subject. */
static const float SHADE_OPACITY = 0.3f;
static const float SURE = 8, UNREACHED = 1000;

typedef struct {
    const MattingPaperSurvey *survey;
    const MattingPaperRules *rules;
    const float *odds;
    const guint8 *mask;
    const float *depth, *clearance;
    const Float4 *change; /* C − B */
    Float4 key;           /* gives 1 for vivid paper, and 0 for grey */

    gboolean has_guess;
    float *alpha, *guess; /* the second is the log of the first guess's odds */
    float *size_around;
    float *outline, *fade; /* how much outline there is around, and how slowly the subject begins */
    float *room, *leak;    /* how far its edges are, and the share within them that is no subject */
    /* On the best way from the paper: the most opaque pixel, the sum of those, and of the edges. */
    float *wall, *way, *climb;
    float lean;
} Work;

MATTING_INLINE float fourth_power(float value)
{
    return value * value * value * value;
}

MATTING_INLINE Float4 subject_change(const Work *work, size_t scale, size_t i)
{
    const Float4 sum = work->survey->pools[scale][i].colour;
    return sum / (sum[3] + 1e-12f);
}

MATTING_INLINE float share_along(Float4 change, Float4 whole)
{
    return matting_colour_dot(change, whole) / (matting_colour_dot(whole, whole) + 5e-4f);
}

/* With no guess, the pixels that are furthest from the paper are the likeliest to be opaque, and
 * fine detail stands in for gaps. */
static MattingPool own_pool(const Work *work, size_t i)
{
    const float size = matting_length(work->change[i]), alpha = work->alpha[i];
    const float weight = fourth_power(alpha) * (work->has_guess ? size + 0.05f : size * size);
    MattingPool pool = {.colour = work->change[i] * weight, {alpha}, 1};
    pool.colour[3] = weight;
    if (work->has_guess) {
        pool.values[FRAYING] = 4 * alpha * (1 - alpha);
        pool.values[GAPS] = work->depth[i] > 0 ? 1 - alpha : 0;
    } else {
        pool.values[FRAYING] = work->depth[i] == 1;
        pool.values[GAPS] = work->depth[i] > 2 ? work->survey->ripple[i] / (size + 0.1f) : 0;
    }
    return pool;
}

static void pool(const Work *work)
{
    const MattingPaperSurvey *survey = work->survey;
    MattingPool *const *pools = survey->pools;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++)
        pools[CLOSE][i] = pools[NEAR][i] = pools[FAR][i] = own_pool(work, i);
    for (size_t scale = 0; scale < SCALES; scale++)
        matting_pool((MattingJoints){survey->width, survey->height, NULL, NULL},
                     REACHES[scale] * (scale == CLOSE ? 1 : survey->size), pools[scale]);
}

static void find_ways(const Work *work, float *walls, float *opacities, float *edges)
{
    const MattingPaperSurvey *survey = work->survey;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        const float contrast = matting_length(subject_change(work, NEAR, i)) + 0.02f;
        const float share = matting_clamp_unit(matting_length(work->change[i]) / contrast);
        walls[i] = work->has_guess ? work->guess[i] / SURE : share;
        opacities[i] = fourth_power(work->has_guess ? work->alpha[i] : share);
        edges[i] = MAX(survey->slope[i] / contrast - 0.03f, 0);
        work->way[i] = work->climb[i] = work->depth[i] > 0 ? UNREACHED : 0;
        work->wall[i] = work->depth[i] > 0 ? 1 : work->has_guess ? -1 : 0;
    }
    matting_flood(survey->width, survey->height, walls, work->wall);
    matting_travel(survey->width, survey->height, opacities, work->way);
    matting_travel(survey->width, survey->height, edges, work->climb);
}

/* On a solid edge, α is as often below a half as above. Where the shares of the encoded colours
 * lean to one side, light was mixed in another space, and they lean that way everywhere. */
static float measure_lean(const Work *work)
{
    const MattingPaperSurvey *survey = work->survey;
    double sum = 0, total = 1;
    for (size_t i = 0; i < survey->count; i++) {
        if (work->depth[i] >= 2 || survey->pools[CLOSE][i].values[COVER] < 0.25f)
            continue;
        const float share = share_along(work->change[i], subject_change(work, CLOSE, i));
        const float weight = MAX(share * (1 - share) - 0.1f, 0) * survey->slope[i];
        sum += weight * (share - 0.5f);
        total += weight;
    }
    return (float)(sum / total);
}

/* How far a pixel's colour is from all mixtures of the paper with the subject. */
MATTING_INLINE float stray(Float4 change, Float4 whole)
{
    const Float4 rest = change - MAX(share_along(change, whole), 0) * whole;
    return matting_octaves(10 * matting_length(rest) / (matting_length(whole) + 0.02f));
}

MATTING_INLINE void judge(const Work *work, size_t i)
{
    const MattingPaperSurvey *survey = work->survey;
    const Float4 change = work->change[i], close = subject_change(work, CLOSE, i);
    const Float4 near = subject_change(work, NEAR, i), far = subject_change(work, FAR, i);
    const MattingChange own = matting_paper_split(survey, i, change);
    const float size = matting_length(change), contrast = matting_length(close) + 0.05f;
    const float share = fabsf(share_along(change, close)), depth = matting_octaves(work->depth[i]);
    const float *close_by = survey->pools[CLOSE][i].values, *nearby = survey->pools[NEAR][i].values;
    const float *far_off = survey->pools[FAR][i].values;
    const float values[] = {
        1,
        work->guess[i] / 4,
        work->odds[i] / 3,
        /* The pixel as a mixture. */
        MIN(share, 1.2f),
        MIN(4 * share, 1),
        MIN(own.tint / (matting_paper_split(survey, i, close).tint + 0.02f), 1.2f),
        MIN(own.tint / (matting_paper_split(survey, i, far).tint + 0.02f), 1.2f),
        stray(change, near),
        stray(change, far),
        20 * work->lean,
        /* Its colour, and the subject's. */
        matting_octaves(10 * size),
        matting_octaves(20 * own.tint),
        matting_octaves(20 * own.brightness),
        matting_octaves(matting_paper_split(survey, i, survey->change[i]).tint / survey->noise),
        matting_octaves(100 * survey->noise),
        matting_clamp_unit(
            matting_colour_dot(matting_pixel_vector(survey->paper->photo->pixels[i]), work->key)),
        matting_octaves(10 * contrast),
        matting_octaves(10 * matting_length(far)),
        /* Its detail. */
        (size - work->size_around[i]) / contrast,
        matting_octaves(20 * survey->slope[i] / (matting_length(near) + 0.02f)),
        /* The way to the paper. */
        depth,
        MAX(depth - 2.5f, 0),
        work->wall[i],
        matting_octaves(work->way[i]),
        matting_octaves(4 * work->climb[i]),
        work->room[i],
        MAX(work->room[i] - 2, 0),
        work->leak[i],
        /* The openwork around. */
        work->outline[i],
        work->fade[i],
        far_off[COVER],
        matting_octaves(30 * nearby[FRAYING]),
        matting_octaves(60 * far_off[FRAYING]),
        matting_octaves(30 * close_by[GAPS]),
        matting_octaves(30 * nearby[GAPS]),
        matting_octaves(30 * far_off[GAPS]),
    };
    const MattingCues cues = MATTING_CUES(values);
    if (!work->has_guess) {
        work->guess[i] = matting_limit(matting_rule_apply(&work->rules->opacity, i, cues), SURE);
        work->alpha[i] = matting_logistic(work->guess[i]);
        return;
    }
    /* A slight doubt must not make the subject translucent. */
    const float chance = matting_logistic(matting_rule_apply(&work->rules->solid, i, cues));
    const float solid = matting_clamp_unit(2 * chance - 0.5f);
    work->alpha[i] =
        solid + (1 - solid) * matting_logistic(matting_rule_apply(&work->rules->sheer, i, cues));
}

MATTING_VECTORISED static void judge_row(const Work *work, size_t y)
{
    for (size_t i = y * work->survey->width; i < (y + 1) * work->survey->width; i++)
        if (work->mask[i] != MATTING_UNKNOWN && work->clearance[i] < SKIRT)
            judge(work, i);
        else
            work->guess[i] = work->depth[i] > 0 ? SURE : -SURE;
}

static void judge_all(Work *work)
{
    float *const *planes = work->survey->planes;
    pool(work);
    find_ways(work, planes[5], planes[6], planes[7]);
    work->lean = measure_lean(work);
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < work->survey->height; y++)
        judge_row(work, y);
}

/* Hair has a long outline, and grows denser away from it. A solid part begins at once. */
static void measure_outline(const Work *work)
{
    const MattingPaperSurvey *survey = work->survey;
    MattingPool *around = survey->pools[0], *region = survey->pools[1];
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        const float depth = work->depth[i], size = matting_length(work->change[i]);
        const float skin = depth > 1 && depth <= SKIN, core = depth > 2 * SKIN && depth <= 4 * SKIN;
        around[i] =
            (MattingPool){.colour = {skin * size, skin, core * size, core}, {depth == 1}, 1};
        region[i] = (MattingPool){.values = {depth == 0}, 1};
    }
    const float reach = OUTLINE_REACH * survey->size;
    matting_pool((MattingJoints){survey->width, survey->height, NULL, NULL}, reach, around);
    matting_pool(survey->joints, reach, region);
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        const Float4 sums = around[i].colour + 1e-9f;
        const float skin = sums[0] / sums[1], core = sums[2] / sums[3];
        work->outline[i] = matting_octaves(10 * reach * around[i].values[0]);
        work->fade[i] = (core - skin) / (core + skin + survey->noise);
        work->room[i] = matting_octaves(region[i].weight) / 4;
        work->leak[i] = region[i].values[0];
    }
}

/* B is the paper's light, and the shadows that show on it, carried on behind the subject. */
static MattingImage *change_from_shade(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                       const MattingPlane *clearance, GError **error)
{
    g_autoptr(MattingImage) image = matting_image_new(survey->width, survey->height, error);
    if (!image)
        return NULL;
    Float4 *pixels = (Float4 *)image->pixels;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        pixels[i] = survey->smooth[i];
        pixels[i][3] = clearance->values[i] > 2 && odds->values[i] < -1 ? SHADE_OPACITY : 0;
    }
    if (!matting_image_fill(image, error))
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++)
        pixels[i] = survey->change[i] - pixels[i];
    return g_steal_pointer(&image);
}

static Float4 key_of(const MattingPaper *paper)
{
    const Float4 colour = matting_pixel_vector(paper->colour);
    const Float4 chroma = colour - (colour[0] + colour[1] + colour[2]) / 3;
    const gboolean is_vivid = matting_paper_kind(paper) == MATTING_PAPER_VIVID;
    return chroma * (is_vivid ? 1 / matting_colour_dot(chroma, chroma) : 0);
}

MattingPlane *matting_paper_opacity(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                    const MattingTrimap *mask, const MattingPaperRules *rules,
                                    GError **error)
{
    g_autoptr(MattingPlane) alpha = matting_plane_new(survey->width, survey->height, error);
    g_autoptr(MattingPlane) depth =
        alpha ? matting_distance_to(mask, MATTING_BACKGROUND, DEEP * survey->size + 4 * SKIN, error)
              : NULL;
    g_autoptr(MattingPlane) clearance =
        depth ? matting_distance_out_of(mask, MATTING_BACKGROUND, SKIRT, error) : NULL;
    g_autoptr(MattingImage) change =
        clearance ? change_from_shade(survey, odds, clearance, error) : NULL;
    if (!change)
        return NULL;
    float *const *planes = survey->planes;
    Work work = {survey,
                 rules,
                 odds->values,
                 mask->marks,
                 depth->values,
                 clearance->values,
                 (const Float4 *)change->pixels,
                 key_of(survey->paper),
                 .alpha = alpha->values,
                 .guess = planes[0],
                 .size_around = planes[1],
                 .wall = planes[2],
                 .way = planes[3],
                 .climb = planes[4],
                 .outline = planes[8],
                 .fade = planes[9],
                 .room = planes[10],
                 .leak = planes[11]};
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        work.alpha[i] = work.depth[i] > 0;
        work.guess[i] = 0;
        work.size_around[i] = matting_length(work.change[i]);
    }
    if (!matting_paper_blur(survey, work.size_around, AROUND, error))
        return NULL;
    measure_outline(&work);
    judge_all(&work);
    work.has_guess = TRUE;
    judge_all(&work);
    return g_steal_pointer(&alpha);
}

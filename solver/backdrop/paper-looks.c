/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A shadow on white paper has the colour of a grey subject. But paper is smooth, keeps its hue, and
 * meets other paper with no edge. Each of these is far surer as a mean over a region than at one
 * pixel, so most cues are pooled as far as the nearest edges. */
#include "backdrop/paper-looks.h"

#include "regions/cut.h"
#include "regions/fill.h"

/* The reaches of pools and blurs: in pixels, and as shares of the picture's size. */
static const float CLOSE = 3, NEAR = 6, CONTACT = 4, FAR = 0.08f;
/* No pixel's odds go beyond this, so that its neighbours can outvote it. */
static const float SURE = 6;
/* A shadow's own slope, as a share of its depth. */
static const float SHADOW_SLOPE = 0.02f;
/* Up to this many usual slopes, there is no edge. */
static const float GENTLE = 2.2f;
/* The lower, the wider the neighbourhood whose shade is carried on behind the subject. */
static const float SHADE_OPACITY = 0.3f;
static const float UNREACHED = 1000;

/* The values of the first look's pools, and of the second's. */
enum {
    RIPPLE,
    SLOPE,
    TINT
};
enum {
    TOUCH,
    STEP_AT_TOUCH,
    ODDS,
    CROWD
};
enum {
    ROUGHNESS,
    GLOW,
    FENCE
};

typedef struct {
    const MattingPaperSurvey *survey;
    MattingPool *close, *near, *far;
    /* On the best way from bare paper: the sum of the edges, the steepest, the least paper-like
     * pixel, and the length that lies in the subject. */
    float *climb, *steepest, *wall, *depth;
    float *odds, *close_odds, *colour_odds;
    MattingImage *shade; /* the change that the open paper has, or would have here */
    float usual_shade;   /* the depth of its deeper shadows */
} Look;

static void start_from_bare(const MattingPaperSurvey *survey, float start, float *values)
{
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++)
        values[i] = matting_paper_is_bare(survey, i) ? start : UNREACHED;
}

static void prepare_first(const Look *look, float *costs)
{
    const MattingPaperSurvey *survey = look->survey;
    const size_t width = survey->width, height = survey->height;
    float *edges = look->close_odds, *oddness = look->colour_odds;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        const float ripple = survey->ripple[i] / survey->usual_ripple, slope = survey->slope[i];
        const float tint = matting_paper_split(survey, i, survey->smooth[i]).tint;
        look->close[i] = look->near[i] = look->far[i] = (MattingPool){
            .colour = survey->change[i], {ripple, slope / survey->usual_slope, tint}, 1};
        costs[i] = slope / (survey->usual_slope + SHADOW_SLOPE * matting_length(survey->smooth[i]));
        edges[i] = MAX(slope / survey->usual_slope - GENTLE, 0);
        oddness[i] = ripple / 2 + tint / survey->noise;
    }
    matting_pool((MattingJoints){width, height, NULL, NULL}, CLOSE, look->close);
    matting_pool(survey->joints, NEAR, look->near);
    matting_pool(survey->joints, FAR * survey->size, look->far);
    start_from_bare(survey, 0, look->steepest);
    matting_flood(width, height, costs, look->steepest);
    start_from_bare(survey, 0, look->climb);
    matting_travel(width, height, edges, look->climb);
    start_from_bare(survey, 0, look->wall);
    matting_flood(width, height, oddness, look->wall);
}

/* Nearer to the paper than its surroundings are. */
MATTING_INLINE float outer_side(const Look *look, size_t i)
{
    return matting_octaves(
        (matting_length(look->close[i].colour) - matting_length(look->survey->smooth[i])) /
        look->survey->noise);
}

/* Towards green or magenta. A shadow is tinted along the other axis, from warm to cool. */
MATTING_INLINE float greenness(const Look *look, size_t i)
{
    const Float4 change = look->near[i].colour;
    const Float4 light = matting_paper_light_at(look->survey, i) + MATTING_SRGB_OFFSET;
    const Float4 tint = change - matting_paper_split(look->survey, i, change).shade * light;
    return fabsf(matting_colour_dot(tint, (Float4){-0.5f, 1, -0.5f}));
}

MATTING_INLINE float look_first(const Look *look, const MattingRule *rule, size_t i)
{
    const MattingPaperSurvey *survey = look->survey;
    const float noise = survey->noise, tint_around = look->close[i].values[TINT];
    const MattingChange own = matting_paper_split(survey, i, survey->smooth[i]);
    const MattingChange near = matting_paper_split(survey, i, look->near[i].colour);
    const MattingChange far = matting_paper_split(survey, i, look->far[i].colour);
    const float cues[] = {
        1,
        /* A hue of its own, beyond what a shadow has or JPEG bleeds. */
        matting_octaves(10 * own.tint),
        matting_octaves(own.tint / (noise + 0.1f * fabsf(own.brightness) + tint_around / 2)),
        matting_octaves(tint_around / noise),
        matting_octaves(3 * near.tint / noise),
        matting_octaves(3 * near.tint / (noise + fabsf(near.brightness) / 4)),
        matting_octaves(3 * far.tint / noise),
        matting_octaves(3 * greenness(look, i) / noise),
        /* Brighter or darker. */
        matting_octaves(far.brightness / noise),
        matting_octaves(-far.brightness / noise),
        4 * MAX(-own.shade - 0.2f, 0),
        survey->paper->light->pixels[i].a,
        outer_side(look, i),
        /* Rougher or smoother. */
        matting_octaves(look->close[i].values[RIPPLE]),
        matting_octaves(look->near[i].values[SLOPE]),
        matting_octaves(10 / (look->far[i].values[RIPPLE] + 0.01f) - 10),
        matting_octaves(look->near[i].weight) / 4,
        /* Fenced off. */
        matting_octaves(look->climb[i]) / 2,
        matting_octaves(look->steepest[i]),
        matting_octaves(look->wall[i]),
    };
    return matting_rule_apply(rule, i, MATTING_CUES(cues));
}

/* Open paper is reached without crossing the subject or an edge. Marks it with 1. */
static gboolean find_open_paper(Look *look, float *open, GError **error)
{
    const MattingPaperSurvey *survey = look->survey;
    double sum = 0, total = 1e-6;
    for (size_t i = 0; i < survey->count; i++) {
        open[i] = look->wall[i] < 0 && look->steepest[i] < GENTLE;
        look->shade->pixels[i] = matting_vector_pixel(survey->smooth[i]);
        look->shade->pixels[i].a = SHADE_OPACITY * open[i];
        const float depth =
            open[i] * MAX(-matting_paper_split(survey, i, survey->smooth[i]).shade, 0);
        total += depth * depth * depth;
        sum += depth * depth * depth * depth;
    }
    look->usual_shade = (float)(sum / total);
    return matting_image_fill(look->shade, error);
}

MATTING_INLINE Float4 beyond_shade(const Look *look, size_t i)
{
    return look->survey->smooth[i] - matting_pixel_vector(look->shade->pixels[i]);
}

static gboolean prepare_second(Look *look, const MattingPlane *odds, float *crowd, float *touch,
                               GError **error)
{
    const MattingPaperSurvey *survey = look->survey;
    const size_t width = survey->width, height = survey->height;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        crowd[i] = matting_logistic(look->odds[i]);
        look->close_odds[i] = look->odds[i];
        look->colour_odds[i] = 0;
    }
    start_from_bare(survey, -SURE, look->wall);
    matting_flood(width, height, look->odds, look->wall);
    start_from_bare(survey, 0, look->depth);
    matting_travel(width, height, crowd, look->depth);
    if (!find_open_paper(look, touch, error) ||
        !matting_paper_blur(survey, touch, CONTACT, error) ||
        !matting_paper_blur(survey, crowd, FAR * survey->size, error) ||
        !matting_paper_blur(survey, look->close_odds, CLOSE * 2 / 3, error) ||
        !matting_add_colour_evidence(survey->paper->photo, odds, 1,
                                     &(MattingPlane){width, height, look->colour_odds}, error))
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        const float step = matting_octaves(matting_length(beyond_shade(look, i)) / survey->noise);
        const float glow = matting_paper_split(survey, i, survey->smooth[i]).brightness;
        look->near[i] = (MattingPool){
            .colour = {touch[i], touch[i] * step, look->odds[i], crowd[i]},
            {matting_octaves(survey->ripple[i] / survey->usual_ripple),
             matting_octaves(glow / survey->noise - 1), matting_octaves(look->steepest[i])},
            1};
    }
    matting_pool(survey->joints, FAR * survey->size, look->near);
    return TRUE;
}

MATTING_INLINE float look_again(const Look *look, const MattingRule *rule, size_t i)
{
    const MattingPaperSurvey *survey = look->survey;
    const MattingPool *region = &look->near[i];
    const MattingChange far = matting_paper_split(survey, i, look->far[i].colour);
    const float noise = survey->noise, room = matting_octaves(region->weight) / 4;
    const float shade = -matting_paper_split(survey, i, survey->smooth[i]).shade;
    const float darker = matting_octaves(-far.brightness / noise);
    const float tinted = matting_octaves(3 * far.tint / noise);
    const float shadowy = matting_octaves(30 * look->usual_shade);
    const float cues[] = {
        1,
        /* What the first look made of it and its surroundings. */
        look->odds[i] / 3,
        look->close_odds[i] / 3,
        region->colour[ODDS] / 3,
        region->colour[ODDS] * room / 9,
        region->colour[CROWD],
        look->colour_odds[i],
        look->colour_odds[i] * shadowy / 2,
        /* How it lies to the open paper. */
        MAX(look->wall[i], -1) / 3,
        matting_octaves(50 * look->depth[i] / survey->size),
        matting_octaves(look->climb[i]) / 2,
        matting_octaves(look->steepest[i]),
        region->colour[STEP_AT_TOUCH] / (region->colour[TOUCH] + 0.003f),
        matting_octaves(100 * region->colour[TOUCH]) / 3,
        outer_side(look, i),
        /* How it differs from that paper's shadows. */
        matting_octaves(matting_paper_split(survey, i, beyond_shade(look, i)).tint / noise),
        MAX(matting_octaves(30 * (shade - look->usual_shade)) - 1.4f, 0),
        MAX(shadowy - 2.2f, 0),
        darker,
        tinted,
        darker * tinted / 4,
        region->values[GLOW],
        region->values[ROUGHNESS],
        region->values[FENCE],
        MIN(region->values[FENCE], 2.5f),
        room,
        MAX(room - 4.8f, 0),
    };
    return matting_rule_apply(rule, i, MATTING_CUES(cues));
}

MATTING_VECTORISED
static void look_along_row(const Look *look, const MattingRule *rule, gboolean is_first, size_t y)
{
    for (size_t i = y * look->survey->width; i < (y + 1) * look->survey->width; i++)
        look->odds[i] =
            matting_limit(is_first ? look_first(look, rule, i) : look_again(look, rule, i), SURE);
}

static void look_everywhere(const Look *look, const MattingRule *rule, gboolean is_first)
{
#pragma omp parallel for
    for (size_t y = 0; y < look->survey->height; y++)
        look_along_row(look, rule, is_first, y);
}

MattingPlane *matting_paper_look(const MattingPaperSurvey *survey, const MattingPaperRules *rules,
                                 GError **error)
{
    g_autoptr(MattingPlane) odds = matting_plane_new(survey->width, survey->height, error);
    g_autoptr(MattingImage) shade = matting_image_new(survey->width, survey->height, error);
    if (!odds || !shade)
        return NULL;
    float *const *planes = survey->planes;
    Look look = {survey,
                 .close = survey->pools[0],
                 .near = survey->pools[1],
                 .far = survey->pools[2],
                 .climb = planes[0],
                 .steepest = planes[1],
                 .wall = planes[2],
                 .depth = planes[3],
                 .odds = odds->values,
                 .close_odds = planes[4],
                 .colour_odds = planes[5],
                 .shade = shade};
    prepare_first(&look, planes[6]);
    look_everywhere(&look, &rules->first_look, TRUE);
    if (!prepare_second(&look, odds, planes[6], planes[7], error))
        return NULL;
    look_everywhere(&look, &rules->second_look, FALSE);
    return g_steal_pointer(&odds);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Part of a photo as a graph of some 2,500 patches, with all that does not depend on the hints. */
#pragma once

#include "core/progress.h"
#include "regions/graph.h"

#include <math.h>

/* How a patch looks. */
enum {
    MATTING_LOOK_L,
    MATTING_LOOK_A,
    MATTING_LOOK_B,
    MATTING_LOOK_DETAIL, /* these three are logarithms */
    MATTING_LOOK_SLOPE,
    MATTING_LOOK_FOCUS, /* the detail over the slope, around it */
    MATTING_LOOKS
};

typedef struct {
    float look[MATTING_LOOKS];
    float x, y;      /* in the survey's unit */
    float area;      /* about 1 */
    float opacity;   /* of the photo */
    float sharpness; /* the log of the detail around it, less the survey's mean */
    /* It touches the photo's top or a side. Subjects stand on the bottom, so that is left out. */
    gboolean is_at_frame;
} MattingPatch;

/* Means along the border that two patches share. */
typedef struct {
    float length; /* about 1 */
    float slope, contrast;
} MattingBorder;

typedef struct {
    MattingRect part;     /* of the photo */
    size_t width, height; /* of the miniature */
    float unit;           /* of length, in its pixels: about the root of the photo's area */
    guint32 *labels;      /* the patch of each of its pixels */
    MattingGraph graph;
    MattingPatch *patches;
    MattingBorder *borders;

    /* For each link. All but the first come from locate/edges.h. */
    float *spans;        /* the distance between its patches */
    float *edges;        /* the probability that a subject's outline runs between them */
    float *costs;        /* of a path across it */
    float *conductances; /* how far they go together */
} MattingSurvey;

MattingSurvey *matting_survey_new(const MattingImage *photo, MattingRect part,
                                  MattingProgress progress, GError **error);
void matting_survey_free(MattingSurvey *survey);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingSurvey, matting_survey_free)

/* Each patch's mean of a plane of the miniature's size. */
float *matting_survey_means(const MattingSurvey *survey, const MattingPlane *plane);
/* The other way: a quantity as such a plane. */
MattingPlane *matting_survey_paint(const MattingSurvey *survey, const float *values,
                                   GError **error);
/* The sum of a quantity, by area. */
float matting_survey_total(const MattingSurvey *survey, const float *values);

typedef struct {
    float across, down;
} MattingDirection;

/* One of `count` that are spaced evenly, the first to the right. */
static inline MattingDirection matting_direction(size_t number, size_t count)
{
    const float angle = 2 * (float)G_PI * (float)number / (float)count;
    return (MattingDirection){cosf(angle), sinf(angle)};
}

static inline float matting_patch_along(const MattingPatch *patch, MattingDirection direction)
{
    return direction.across * patch->x + direction.down * patch->y;
}

/* How far a set reaches in a direction: −∞ if it is empty. */
float matting_survey_extent(const MattingSurvey *survey, const float *set,
                            MattingDirection direction);

static inline float matting_patch_distance2(const MattingPatch *one, const MattingPatch *other)
{
    return (one->x - other->x) * (one->x - other->x) + (one->y - other->y) * (one->y - other->y);
}

/* A quantity of zeros. */
static inline float *matting_survey_zeros(const MattingSurvey *survey)
{
    return g_new0(float, survey->graph.count);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How each pixel of the small copy differs from bare paper. */
#pragma once

#include "backdrop/light.h"
#include "backdrop/paper-model.h"
#include "backdrop/sweeps.h"
#include "core/arena.h"
#include "regions/blur.h"

enum {
    MATTING_PAPER_POOLS = 3,
    MATTING_PAPER_PLANES = 12,
};

typedef struct {
    const MattingPaper *paper;
    size_t width, height, count;
    float size; /* the root of the area */

    Float4 *change;        /* the photo less the paper's light */
    Float4 *smooth;        /* the same with less grain */
    float *ripple, *slope; /* how far those two differ, and how sharp an edge is there */
    float noise, usual_ripple, usual_slope; /* what bare paper has of the change, and of those */
    MattingJoints joints;                   /* parted by edges */

    /* Room for each stage to work in. */
    MattingPool *pools[MATTING_PAPER_POOLS];
    float *planes[MATTING_PAPER_PLANES];
    MattingArena arena;
} MattingPaperSurvey;

/* Clear it after a failure too. */
gboolean matting_paper_survey(MattingPaperSurvey *survey, const MattingPaper *paper,
                              GError **error);
void matting_paper_survey_clear(MattingPaperSurvey *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingPaperSurvey, matting_paper_survey_clear)

MATTING_INLINE Float4 matting_paper_light_at(const MattingPaperSurvey *survey, size_t i)
{
    return matting_pixel_vector(survey->paper->light->pixels[i]);
}

MATTING_INLINE MattingChange matting_paper_split(const MattingPaperSurvey *survey, size_t i,
                                                 Float4 change)
{
    return matting_change_of(change, matting_paper_light_at(survey, i));
}

MATTING_INLINE gboolean matting_paper_blur(const MattingPaperSurvey *survey, float *values,
                                           float sigma, GError **error)
{
    return matting_plane_blur(&(MattingPlane){survey->width, survey->height, values}, sigma, error);
}

/* Whether it has the paper's light, and lies in a smooth piece that reaches the rim. */
MATTING_INLINE gboolean matting_paper_is_bare(const MattingPaperSurvey *survey, size_t i)
{
    return survey->paper->light->pixels[i].a > 0.8f;
}

MATTING_INLINE float matting_length(Float4 colour)
{
    return sqrtf(matting_colour_dot(colour, colour));
}

/* log₂(1 + ratio), with straight lines between the powers of two, and 0 for a ratio below 0. */
MATTING_INLINE float matting_octaves(float ratio)
{
    const union {
        float value;
        gint32 bits;
    } sum = {1 + MAX(ratio, 0)}, one = {1};
    return (float)(sum.bits - one.bits) / (1 << (FLT_MANT_DIG - 1));
}

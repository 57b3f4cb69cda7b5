/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/paper-survey.h"

#include "core/quantile.h"
#include "registration/noise.h"

enum {
    SAMPLES = 4000
};

/* What rounding leaves of the change, of its ripple and of its slope, in sRGB. */
static const float LEAST_NOISE = 0.003f, LEAST_RIPPLE = 0.001f, LEAST_SLOPE = 0.0007f;
/* The reach of a blur in pixels, and an edge's slope over what that blur takes from it. */
static const float BLUR = 3, SHARP_GAIN = 1.5f;
/* A joint is parted by a step of so many usual slopes, and this share of the change. */
static const float PARTING_SLOPES = 3.5f, PARTING_SHARE = 0.05f;

/* The binomial mean of nine pixels. */
static Float4 smooth_at(const MattingPaperSurvey *survey, size_t x, size_t y)
{
    const size_t width = survey->width;
    const Float4 *at = survey->change + y * width + x;
    const Float4 *rows[] = {at - (y ? width : 0), at, at,
                            at + (y + 1 < survey->height ? width : 0)};
    Float4 sum = {0};
    for (size_t n = 0; n < G_N_ELEMENTS(rows); n++)
        sum += *(rows[n] - (x > 0)) + 2 * *rows[n] + rows[n][x + 1 < width];
    return sum / 16;
}

/* A soft shadow is as steep in a blurred copy, and an edge is not. */
MATTING_INLINE float step_between(const MattingPaperSurvey *survey, size_t i, size_t j)
{
    const MattingPool *blurred = survey->pools[0];
    const Float4 step = survey->smooth[i] - survey->smooth[j];
    const Float4 sharp = SHARP_GAIN * (step - (blurred[i].colour - blurred[j].colour));
    const float step2 = matting_colour_dot(step, step), sharp2 = matting_colour_dot(sharp, sharp);
    return sqrtf(MIN(step2, sharp2));
}

/* Leaves the steps to the left and upwards in `across` and `down`. */
static void measure(const MattingPaperSurvey *survey, float *across, float *down)
{
    const size_t width = survey->width, height = survey->height;
    const MattingPixel *photo = survey->paper->photo->pixels;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++)
        if (photo[i].a > 0)
            survey->change[i] = matting_pixel_vector(photo[i]) - matting_paper_light_at(survey, i);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0, i = y * width; x < width; x++, i++) {
            survey->smooth[i] = smooth_at(survey, x, y);
            survey->ripple[i] = matting_length(survey->change[i] - survey->smooth[i]);
            survey->pools[0][i] = (MattingPool){.colour = survey->smooth[i], .weight = 1};
        }
    matting_pool((MattingJoints){width, height, NULL, NULL}, BLUR, survey->pools[0]);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0, i = y * width; x < width; x++, i++) {
            across[i] = step_between(survey, i, i - (x > 0));
            down[i] = step_between(survey, i, y ? i - width : i);
            survey->slope[i] = sqrtf(across[i] * across[i] + down[i] * down[i]);
        }
}

static void measure_bare_paper(MattingPaperSurvey *survey)
{
    float sizes[SAMPLES], ripples[SAMPLES], slopes[SAMPLES];
    size_t count = 0;
    for (size_t n = 0; n < SAMPLES; n++) {
        const size_t i =
            n * survey->height / SAMPLES * survey->width + matting_sample_column(n, survey->width);
        if (!matting_paper_is_bare(survey, i))
            continue;
        sizes[count] = matting_length(survey->smooth[i]);
        ripples[count] = survey->ripple[i];
        slopes[count++] = survey->slope[i];
    }
    survey->noise = LEAST_NOISE + matting_quantile(sizes, count, 0.75f);
    survey->usual_ripple = LEAST_RIPPLE + matting_quantile(ripples, count, 0.6f);
    survey->usual_slope = LEAST_SLOPE + matting_quantile(slopes, count, 0.6f);
}

static float joint_of(const MattingPaperSurvey *survey, size_t i, float step)
{
    const float share = step / (PARTING_SLOPES * survey->usual_slope +
                                PARTING_SHARE * matting_length(survey->smooth[i]));
    return matting_clamp_unit(1 - share * share * share * share);
}

gboolean matting_paper_survey(MattingPaperSurvey *survey, const MattingPaper *paper, GError **error)
{
    const size_t width = paper->photo->width, height = paper->photo->height;
    const size_t count = width * height;
    *survey = (MattingPaperSurvey){paper, width, height, count, .size = sqrtf((float)count)};
    MattingArena *arena = &survey->arena;
    survey->change = matting_arena_new(arena, Float4, count, error);
    survey->smooth = matting_arena_new(arena, Float4, count, error);
    survey->ripple = matting_arena_new(arena, float, count, error);
    survey->slope = matting_arena_new(arena, float, count, error);
    float *across = matting_arena_new(arena, float, count, error);
    float *down = matting_arena_new(arena, float, count, error);
    for (size_t n = 0; n < MATTING_PAPER_POOLS; n++)
        survey->pools[n] = matting_arena_new(arena, MattingPool, count, error);
    for (size_t n = 0; n < MATTING_PAPER_PLANES; n++)
        survey->planes[n] = matting_arena_new(arena, float, count, error);
    if (arena->failed)
        return FALSE;

    measure(survey, across, down);
    measure_bare_paper(survey);
#pragma omp parallel for
    for (size_t i = 0; i < count; i++) {
        across[i] = joint_of(survey, i, across[i]);
        down[i] = joint_of(survey, i, down[i]);
    }
    survey->joints = (MattingJoints){width, height, across, down};
    return TRUE;
}

void matting_paper_survey_clear(MattingPaperSurvey *survey)
{
    matting_arena_clear(&survey->arena);
}

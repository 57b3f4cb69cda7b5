/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/lasso.h"

#include "core/resample.h"
#include "core/vector.h"
#include "regions/distance.h"
#include "regions/pieces.h"

enum {
    HULL_SIDES = 64
};

/* A box may have rounded or feathered corners. */
static const double BOX_SHARE = 0.96;
static const float LEAST_BAYS = 0.015f; /* of a lasso's area */
static const float MOST_DEPTH = 0.5f;

MATTING_VECTORISED static size_t count_inside(const float *row, size_t width)
{
    unsigned count = 0;
    for (size_t x = 0; x < width; x++)
        count += row[x] >= 0.5f;
    return count;
}

MattingBounds matting_outline_bounds(const MattingPlane *outline)
{
    const size_t width = outline->width, height = outline->height;
    size_t left = width, right = 0, top = height, bottom = 0, area = 0;
#pragma omp parallel for reduction(min : left, top) reduction(max : right, bottom) reduction(+ : area)
    for (size_t y = 0; y < height; y++) {
        const float *row = outline->values + y * width;
        const size_t count = count_inside(row, width);
        if (count == 0)
            continue;
        area += count;
        top = MIN(top, y);
        bottom = MAX(bottom, y + 1);
        size_t first = 0, end = width;
        while (!(row[first] >= 0.5f))
            first++;
        while (!(row[end - 1] >= 0.5f))
            end--;
        left = MIN(left, first);
        right = MAX(right, end);
    }
    if (area == 0)
        return (MattingBounds){0};
    const MattingRect rect = {left, top, right - left, bottom - top};
    return (MattingBounds){rect, (double)area >= BOX_SHARE * (double)(rect.width * rect.height)};
}

/* Turns the mask into depths. */
static gboolean measure_depths(MattingPlane *mask, float unit, GError **error)
{
    g_autoptr(MattingTrimap) sides = matting_plane_threshold(mask, 0.499f, error);
    if (!sides)
        return FALSE;
    const float limit = MOST_DEPTH * unit;
    g_autoptr(MattingPlane) in = matting_distance_to(sides, MATTING_BACKGROUND, limit, error);
    g_autoptr(MattingPlane) out = matting_distance_to(sides, MATTING_FOREGROUND, limit, error);
    for (size_t i = 0; in && out && i < mask->width * mask->height; i++)
        mask->values[i] = (in->values[i] - out->values[i]) / unit;
    return in && out;
}

static void measure_spines(const MattingSurvey *survey, MattingPlace *places)
{
    const float slack = 0.01f;
#pragma omp parallel for schedule(dynamic, 64)
    for (size_t i = 0; i < survey->graph.count; i++) {
        float deepest = places[i].depth;
        for (size_t j = 0; places[i].depth > 0 && j < survey->graph.count; j++) {
            const float radius = places[j].depth - slack;
            if (places[j].depth > MAX(deepest, slack) &&
                matting_patch_distance2(&survey->patches[i], &survey->patches[j]) < radius * radius)
                deepest = places[j].depth;
        }
        places[i].spine = places[i].depth / (deepest + slack / 2);
    }
}

static void place_patches(const MattingSurvey *survey, MattingLasso *lasso)
{
    const MattingRect part = survey->part, rect = lasso->bounds.rect;
    const float across = (float)survey->width / (float)part.width / survey->unit;
    const float down = (float)survey->height / (float)part.height / survey->unit;
    const float width = across * (float)rect.width, height = down * (float)rect.height;
    g_autofree float *depths = matting_survey_means(survey, lasso->depths);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float x = survey->patches[i].x - across * (float)(rect.x - part.x);
        const float y = survey->patches[i].y - down * (float)(rect.y - part.y);
        lasso->places[i] = (MattingPlace){
            .depth = MAX(depths[i], 0),
            .u = 2 * x / width - 1,
            .v = 2 * y / height - 1,
        };
        lasso->deepest = MAX(lasso->deepest, depths[i]);
    }
    measure_spines(survey, lasso->places);
}

/* Whether next to nothing lies between it and its convex hull. */
static gboolean is_convex(const MattingSurvey *survey, const float *covered)
{
    g_autofree float *bays = matting_survey_zeros(survey), *inside = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        bays[i] = covered[i] < 0.1f;
        inside[i] = covered[i] > 0.5f;
    }
    for (size_t side = 0; side < HULL_SIDES; side++) {
        const MattingDirection direction = matting_direction(side, HULL_SIDES);
        const float extent = matting_survey_extent(survey, inside, direction);
        for (size_t i = 0; i < survey->graph.count; i++)
            if (matting_patch_along(&survey->patches[i], direction) > extent)
                bays[i] = 0;
    }
    return matting_survey_total(survey, bays) < LEAST_BAYS * matting_survey_total(survey, inside);
}

MattingLasso *matting_lasso_new(const MattingSurvey *survey, const MattingPlane *outline,
                                MattingBounds bounds, GError **error)
{
    g_autoptr(MattingLasso) lasso = g_new0(MattingLasso, 1);
    lasso->bounds = bounds;
    lasso->depths = matting_plane_pick(outline, survey->part, survey->width, survey->height, error);
    if (!lasso->depths)
        return NULL;
    for (size_t i = 0; i < survey->width * survey->height; i++)
        lasso->depths->values[i] = lasso->depths->values[i] >= 0.5f;
    lasso->covered = matting_survey_means(survey, lasso->depths);
    if (!measure_depths(lasso->depths, survey->unit, error))
        return NULL;
    if (bounds.is_box)
        lasso->shape = MATTING_SHAPE_BOX;
    else if (is_convex(survey, lasso->covered))
        lasso->shape = MATTING_SHAPE_LOOP;
    lasso->places = g_new(MattingPlace, survey->graph.count);
    place_patches(survey, lasso);
    return g_steal_pointer(&lasso);
}

void matting_lasso_free(MattingLasso *lasso)
{
    if (!lasso)
        return;
    matting_plane_free(lasso->depths);
    g_free(lasso->places);
    g_free(lasso->covered);
    g_free(lasso);
}

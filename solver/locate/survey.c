/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/survey.h"

#include "core/copy.h"
#include "locate/patches.h"
#include "regions/blur.h"

enum {
    PATCHES_ACROSS = 50,
    LEAST_SIDE = 3,
};

/* Below these, detail and slope are rounding and noise. */
static const float LEAST_DETAIL = 0.004f, LEAST_SLOPE = 0.005f;
static const float FOCUS_BLUR = 3.6f;
/* Whoever draws round a small subject zooms in first, and then draws closer. */
static const float MOST_UNIT = 2;

static float root_area(size_t width, size_t height)
{
    return sqrtf((float)width * (float)height);
}

/* Detail and slope, blurred. */
typedef struct {
    const MattingPlane *detail, *slope;
} Surroundings;

static void add_pixel(MattingPatch *patch, const MattingMiniature *miniature, Surroundings around,
                      size_t i)
{
    for (size_t c = 0; c < 3; c++)
        patch->look[c] += miniature->colour[c]->values[i];
    patch->look[MATTING_LOOK_DETAIL] += logf(miniature->detail->values[i] + LEAST_DETAIL);
    patch->look[MATTING_LOOK_SLOPE] += logf(miniature->slope->values[i] + LEAST_SLOPE);
    patch->look[MATTING_LOOK_FOCUS] += around.slope->values[i];
    patch->sharpness += around.detail->values[i];
    patch->opacity += miniature->opacity->values[i];
    patch->area++;
}

static void take_means(MattingSurvey *survey, size_t count, float side)
{
    float sharpness = 0;
    for (MattingPatch *patch = survey->patches; patch < survey->patches + count; patch++) {
        for (size_t k = 0; k < MATTING_LOOKS; k++)
            patch->look[k] /= patch->area;
        const float detail = patch->sharpness / patch->area;
        patch->look[MATTING_LOOK_FOCUS] =
            logf((detail + LEAST_DETAIL / 2) / (patch->look[MATTING_LOOK_FOCUS] + 2 * LEAST_SLOPE));
        patch->sharpness = logf(detail + LEAST_DETAIL);
        patch->x /= patch->area * survey->unit;
        patch->y /= patch->area * survey->unit;
        patch->opacity /= patch->area;
        patch->area /= side * side;
        sharpness += patch->sharpness / (float)count;
    }
    for (size_t i = 0; i < count; i++)
        survey->patches[i].sharpness -= sharpness;
}

static gboolean sum_patches(MattingSurvey *survey, const MattingMiniature *miniature,
                            size_t photo_width, GError **error)
{
    g_autoptr(MattingPlane) detail = matting_plane_copy(miniature->detail, error);
    g_autoptr(MattingPlane) slope = matting_plane_copy(miniature->slope, error);
    if (!detail || !slope || !matting_plane_blur(detail, FOCUS_BLUR, error) ||
        !matting_plane_blur(slope, FOCUS_BLUR, error))
        return FALSE;

    const MattingRect part = survey->part;
    for (size_t y = 0, i = 0; y < survey->height; y++)
        for (size_t x = 0; x < survey->width; x++, i++) {
            MattingPatch *patch = &survey->patches[survey->labels[i]];
            add_pixel(patch, miniature, (Surroundings){detail, slope}, i);
            patch->x += (float)x + 0.5f;
            patch->y += (float)y + 0.5f;
            patch->is_at_frame |= part.y + y == 0 || part.x + x == 0 ||
                                  (x + 1 == survey->width && part.x + part.width == photo_width);
        }
    return TRUE;
}

/* The links so far, with those of each lower patch chained from its newest one. */
typedef struct {
    GArray *links, *borders, *older;
    guint32 *newest; /* these two count from 1 */
} Linking;

static MattingBorder *border_between(const Linking *linking, guint32 one, guint32 other)
{
    const MattingLink link = {MIN(one, other), MAX(one, other)};
    guint32 number = linking->newest[link.a];
    while (number && g_array_index(linking->links, MattingLink, number - 1).b != link.b)
        number = g_array_index(linking->older, guint32, number - 1);
    if (!number) {
        g_array_append_val(linking->older, linking->newest[link.a]);
        g_array_append_val(linking->links, link);
        number = linking->newest[link.a] = linking->links->len;
        g_array_set_size(linking->borders, number);
    }
    return &g_array_index(linking->borders, MattingBorder, number - 1);
}

static void add_step(const Linking *linking, const guint32 *labels,
                     const MattingMiniature *miniature, size_t i, size_t j)
{
    if (labels[i] == labels[j])
        return;
    MattingBorder *border = border_between(linking, labels[i], labels[j]);
    border->length++;
    border->slope += (miniature->slope->values[i] + miniature->slope->values[j]) / 2;
    border->contrast += (miniature->contrast->values[i] + miniature->contrast->values[j]) / 2;
}

static void link_patches(MattingSurvey *survey, const MattingMiniature *miniature, size_t count,
                         float side)
{
    g_autoptr(GArray) older = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autofree guint32 *newest = g_new0(guint32, count);
    const Linking linking = {g_array_new(FALSE, FALSE, sizeof(MattingLink)),
                             g_array_new(FALSE, TRUE, sizeof(MattingBorder)), older, newest};
    for (size_t y = 0, i = 0; y < survey->height; y++)
        for (size_t x = 0; x < survey->width; x++, i++) {
            add_step(&linking, survey->labels, miniature, i, x > 0 ? i - 1 : i);
            add_step(&linking, survey->labels, miniature, i, y > 0 ? i - survey->width : i);
        }
    survey->borders = (MattingBorder *)g_array_free(linking.borders, FALSE);
    survey->graph =
        matting_graph_new(count, (MattingLink *)g_array_free(linking.links, FALSE), older->len);

    survey->spans = g_new(float, older->len);
    for (size_t i = 0; i < older->len; i++) {
        MattingBorder *border = &survey->borders[i];
        *border = (MattingBorder){border->length / side, border->slope / border->length,
                                  border->contrast / border->length};
        const MattingLink link = survey->graph.links[i];
        survey->spans[i] =
            sqrtf(matting_patch_distance2(&survey->patches[link.a], &survey->patches[link.b]));
    }
}

MattingSurvey *matting_survey_new(const MattingImage *photo, MattingRect part,
                                  MattingProgress progress, GError **error)
{
    g_auto(MattingMiniature) miniature = {0};
    if (!matting_miniature_init(&miniature, photo, part, error) ||
        !matting_progress_report(progress, 0.5, error))
        return NULL;

    const float size = root_area(miniature.width, miniature.height);
    const float zoom = root_area(photo->width, photo->height) / root_area(part.width, part.height);
    const float side = MAX(roundf(size / PATCHES_ACROSS), LEAST_SIDE);
    size_t count = 0;
    g_autoptr(MattingSurvey) survey = g_new(MattingSurvey, 1);
    *survey = (MattingSurvey){
        part,
        miniature.width,
        miniature.height,
        .unit = size * MIN(zoom, MOST_UNIT),
        .labels = matting_patches_find(&miniature, (size_t)side, &count, error),
    };
    survey->patches = g_new0(MattingPatch, count);
    if (!survey->labels || !sum_patches(survey, &miniature, photo->width, error))
        return NULL;
    take_means(survey, count, side);
    link_patches(survey, &miniature, count, side);
    return matting_progress_report(progress, 1, error) ? g_steal_pointer(&survey) : NULL;
}

void matting_survey_free(MattingSurvey *survey)
{
    if (!survey)
        return;
    g_free(survey->labels);
    matting_graph_clear(&survey->graph);
    g_free(survey->patches);
    g_free(survey->borders);
    g_free(survey->spans);
    g_free(survey->edges);
    g_free(survey->costs);
    g_free(survey->conductances);
    g_free(survey);
}

float *matting_survey_means(const MattingSurvey *survey, const MattingPlane *plane)
{
    float *means = matting_survey_zeros(survey);
    g_autofree float *counts = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->width * survey->height; i++) {
        means[survey->labels[i]] += plane->values[i];
        counts[survey->labels[i]]++;
    }
    for (size_t i = 0; i < survey->graph.count; i++)
        means[i] /= counts[i];
    return means;
}

MattingPlane *matting_survey_paint(const MattingSurvey *survey, const float *values, GError **error)
{
    MattingPlane *plane = matting_plane_new(survey->width, survey->height, error);
    for (size_t i = 0; plane && i < survey->width * survey->height; i++)
        plane->values[i] = values[survey->labels[i]];
    return plane;
}

float matting_survey_total(const MattingSurvey *survey, const float *values)
{
    float total = 0;
    for (size_t i = 0; i < survey->graph.count; i++)
        total += values[i] * survey->patches[i].area;
    return total;
}

float matting_survey_extent(const MattingSurvey *survey, const float *set,
                            MattingDirection direction)
{
    float extent = -INFINITY;
    for (size_t i = 0; i < survey->graph.count; i++)
        if (set[i] > 0)
            extent = MAX(extent, matting_patch_along(&survey->patches[i], direction));
    return extent;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/paper-changes.h"

#include "core/memory.h"
#include "core/quantile.h"
#include "regions/blur.h"
#include "regions/distance.h"
#include "regions/pieces.h"
#include "registration/noise.h"

enum {
    NOISE_SAMPLES = 4000
};

static const float NEARBY = 2.5f; /* the deviation of a neighbourhood, in pixels */
/* Grain reaches this many times its upper quartile, and rounding adds to it. */
static const float QUARTILE = 0.75f, NOISE_MARGIN = 2, LEAST_NOISE = 0.005f;
/* A shadow is tinted by up to this share of its depth, and JPEG bleeds this share of a tint. */
static const float SHADOW_TINT = 0.09f, BLEED = 0.3f;
/* A soft shadow stands out from its neighbourhood by up to this share of its depth. */
static const float SHADOW_SHARPNESS = 0.05f;

/* Light from the subject and the room tints a soft shadow by up to this share of its depth. */
static const float SOFT_TINT = 0.3f, LEAST_SOFT_TINT = 0.03f;
/* It stands out from its neighbourhood by less than these shares of the noise and of its depth. */
static const float SOFT_GRAIN = 0.6f, SOFT_BEND = 0.02f;
/* In pixels: half the narrowest way into a soft shadow, and how near it comes to a sharp edge. */
static const float NECK = 2, APPROACH = 7;
/* The share of bare paper in the smooth piece that it belongs to. */
static const float LEAST_BARE = 0.1f;

/* The mean of nine pixels has less grain, but spreads the subject. The smaller does neither. */
static Float4 change_at(const MattingPaper *paper, size_t x, size_t y)
{
    const size_t width = paper->photo->width;
    const Float4 *at = (const Float4 *)paper->photo->pixels + y * width + x;
    const Float4 *rows[] = {at - (y ? width : 0), at,
                            at + (y + 1 < paper->photo->height ? width : 0)};
    Float4 sum = {0};
    for (size_t n = 0; n < G_N_ELEMENTS(rows); n++)
        sum += *(rows[n] - (x > 0)) + *rows[n] + rows[n][x + 1 < width];
    const Float4 light = matting_pixel_vector(paper->light->pixels[y * width + x]);
    const Float4 own = *at - light, mean = sum / 9 - light;
    if ((*at)[3] == 0)
        return (Float4){0};
    return matting_colour_dot(own, own) < matting_colour_dot(mean, mean) ? own : mean;
}

static float measure_noise(const MattingPaperChanges *changes)
{
    const MattingImage *light = changes->paper->light;
    float sizes[NOISE_SAMPLES];
    size_t count = 0;
    for (size_t n = 0; n < NOISE_SAMPLES; n++) {
        const size_t i = n * light->height / NOISE_SAMPLES * light->width +
                         matting_sample_column(n, light->width);
        if (light->pixels[i].a > 0.5f)
            sizes[count++] = changes->size->values[i];
    }
    return LEAST_NOISE + NOISE_MARGIN * matting_quantile(sizes, count, QUARTILE);
}

static gboolean has_shadow_colour(const MattingPaperChanges *changes, size_t i)
{
    const MattingChange change = matting_paper_change(changes, i);
    return change.tint < LEAST_SOFT_TINT + changes->noise - SOFT_TINT * change.brightness;
}

static gboolean is_soft(const MattingPaperChanges *changes, size_t i)
{
    const float size = changes->size->values[i];
    return has_shadow_colour(changes, i) && fabsf(size - changes->mean_size->values[i]) <
                                                changes->noise * SOFT_GRAIN + SOFT_BEND * size;
}

/* Leaves the unknown pieces that are bare paper for a good part. */
static gboolean keep_pieces_with_paper(const MattingPaperChanges *changes, GError **error)
{
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(changes->shadow, MATTING_UNKNOWN, MATTING_JOIN_SIDES, error);
    g_autofree float *bare = pieces ? matting_new0(float, pieces->count, error) : NULL;
    if (!bare)
        return FALSE;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++)
            bare[run->piece] += changes->paper->light->pixels[i].a - LEAST_BARE;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (bare[run->piece] < 0)
            memset(changes->shadow->marks + run->start, MATTING_FOREGROUND, run->end - run->start);
    return TRUE;
}

/* A soft shadow can be reached from the bare paper without crossing an edge. */
static gboolean find_soft_shadows(const MattingPaperChanges *changes, GError **error)
{
    MattingTrimap *shadow = changes->shadow;
    const size_t n_pixels = shadow->width * shadow->height;
#pragma omp parallel for
    for (size_t i = 0; i < n_pixels; i++)
        shadow->marks[i] = is_soft(changes, i) ? MATTING_UNKNOWN : MATTING_FOREGROUND;
    g_autoptr(MattingPlane) depth = matting_distance_to(shadow, MATTING_FOREGROUND, NECK, error);
    if (!depth)
        return FALSE;
    for (size_t i = 0; i < n_pixels; i++)
        shadow->marks[i] = depth->values[i] < NECK ? MATTING_FOREGROUND : MATTING_UNKNOWN;
    g_autoptr(MattingPlane) distance =
        keep_pieces_with_paper(changes, error)
            ? matting_distance_to(shadow, MATTING_UNKNOWN, APPROACH, error)
            : NULL;
    if (!distance)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < n_pixels; i++)
        if (distance->values[i] < APPROACH && has_shadow_colour(changes, i) &&
            matting_paper_sharp(changes, i) == 0)
            shadow->marks[i] = MATTING_UNKNOWN;
    return TRUE;
}

gboolean matting_paper_changes_measure(MattingPaperChanges *changes, const MattingPaper *paper,
                                       GError **error)
{
    const size_t width = paper->photo->width, height = paper->photo->height;
    *changes = (MattingPaperChanges){
        .paper = paper,
        .change = matting_image_new(width, height, error),
        .size = matting_plane_new(width, height, error),
        .mean_size = matting_plane_new(width, height, error),
        .shadow = matting_trimap_new(width, height, error),
        .mean_tint = matting_plane_new(width, height, error),
    };
    if (!changes->change || !changes->size || !changes->mean_size || !changes->mean_tint ||
        !changes->shadow)
        return FALSE;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0, i = y * width; x < width; x++, i++) {
            const Float4 change = change_at(paper, x, y);
            changes->change->pixels[i] = matting_vector_pixel(change);
            changes->size->values[i] = sqrtf(matting_colour_dot(change, change));
            changes->mean_size->values[i] = changes->size->values[i];
            changes->mean_tint->values[i] = matting_paper_change(changes, i).tint;
        }
    changes->noise = measure_noise(changes);
    return matting_plane_blur(changes->mean_size, NEARBY, error) &&
           matting_plane_blur(changes->mean_tint, NEARBY, error) &&
           find_soft_shadows(changes, error);
}

void matting_paper_changes_clear(MattingPaperChanges *changes)
{
    matting_image_free(changes->change);
    matting_trimap_free(changes->shadow);
    matting_plane_free(changes->size);
    matting_plane_free(changes->mean_size);
    matting_plane_free(changes->mean_tint);
}

float matting_paper_tinted(const MattingPaperChanges *changes, size_t i)
{
    if (changes->shadow->marks[i] == MATTING_UNKNOWN)
        return 0;
    const MattingChange change = matting_paper_change(changes, i);
    const float allowed = changes->noise + SHADOW_TINT * fabsf(change.brightness) +
                          BLEED * changes->mean_tint->values[i];
    return matting_clamp_unit(change.tint / allowed - 1);
}

float matting_paper_sharp(const MattingPaperChanges *changes, size_t i)
{
    const float size = changes->size->values[i];
    const float allowed = changes->noise / 2 + SHADOW_SHARPNESS * size;
    return matting_clamp_unit((size - changes->mean_size->values[i]) / allowed - 1);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paper in a hole carries on the light of the paper outside to within a level or two, or lies in
 * shadow. It ends at a sharp edge, has no print on it, and is seldom behind a thick wall. */
#include "backdrop/paper-holes.h"

#include "core/memory.h"
#include "regions/distance.h"
#include "regions/pieces.h"

enum {
    ROUNDS = 3,     /* a hole that is found makes the next one's wall thin */
    EDGE_REACH = 3, /* pixels from a hole to where its wall is looked at */
};

/* As shares of the root of the picture's area. */
static const float THIN_WALL = 0.06f, THICK_WALL = 0.12f, SHADOW_REACH = 0.02f, SMALL_HOLE = 0.02f;
/* The sRGB steps of a hole's edge, of a glow that paper may have, and of a shadow that counts. */
static const float EDGE_STEP = 0.1f, GLOW = 0.02f, SHADOW = 0.04f;
/* A shadow in a hole may be this much deeper than any outside. */
static const float DEEPER = 0.08f;
/* Its depth varies by more than this share. */
static const float FLAT = 0.15f;
/* Shares of a hole's area or outline. */
static const float MOSTLY = 0.6f, PARTLY = 0.2f, HARDLY = 0.08f;
/* The area of a narrow strip, for each pixel of its outline. */
static const float NARROW = 4;
/* Paper that the camera has clipped matches any other white, and black paper any other black. */
static const float CLIPPED = 0.008f, DARK = 0.15f;

typedef struct {
    float area, lit, brighter, shaded, rough, clipped, cut_out, hinted;
    float sum, sum2; /* of the change in brightness */
    float outline, sharp_outline, printed_outline, bright_outline;
    float wall;
    gboolean is_paper;
} Hole;

typedef struct {
    const MattingPaperChanges *changes;
    MattingTrimap *mask;
    /* Background outside the subject, unknown in what may be holes, and foreground. */
    MattingTrimap *kinds;
    MattingTrimap *print; /* foreground on whatever floats inside a hole */
    float size;
    float deepest_shade, shadowed_share; /* of the paper just outside the subject */
} Survey;

static void survey_clear(Survey *survey)
{
    matting_trimap_free(survey->kinds);
    matting_trimap_free(survey->print);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)

/* The pixel `reach` steps to one of four sides, or the nearest to it. */
static size_t step_from(const MattingTrimap *map, size_t i, size_t side, size_t reach)
{
    const size_t x = i % map->width, y = i / map->width;
    const size_t ends[] = {i - MIN(x, reach), i + MIN(map->width - 1 - x, reach),
                           i - MIN(y, reach) * map->width,
                           i + MIN(map->height - 1 - y, reach) * map->width};
    return ends[side];
}

static gboolean is_open(const Survey *survey, size_t i)
{
    const MattingPaper *paper = survey->changes->paper;
    const size_t width = survey->mask->width, x = i % width, y = i / width;
    return x == 0 || y == 0 || x + 1 == width || y + 1 == survey->mask->height ||
           paper->photo->pixels[i].a == 0 ||
           (paper->hints && paper->hints->marks[i] == MATTING_BACKGROUND);
}

static gboolean touches_outside(const Survey *survey, size_t i)
{
    for (size_t side = 0; side < 4; side++)
        if (survey->kinds->marks[step_from(survey->kinds, i, side, 1)] == MATTING_BACKGROUND)
            return TRUE;
    return is_open(survey, i);
}

/* A map of the pieces of `mark`: background for those with a pixel that passes the test, and
 * foreground for the others. The rest is unknown. */
static MattingTrimap *sort_pieces(const Survey *survey, const MattingTrimap *map, MattingMark mark,
                                  gboolean (*test)(const Survey *, size_t), GError **error)
{
    g_autoptr(MattingPieces) pieces = matting_pieces_find(map, mark, MATTING_JOIN_CORNERS, error);
    g_autofree guint8 *passes = pieces ? matting_new0(guint8, pieces->count, error) : NULL;
    MattingTrimap *sorted = passes ? matting_trimap_new(map->width, map->height, error) : NULL;
    if (!sorted)
        return NULL;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end && !passes[run->piece]; i++)
            passes[run->piece] = (guint8)test(survey, i);
    memset(sorted->marks, MATTING_UNKNOWN, map->width * map->height);
    for (const MattingRun *run = pieces->runs; run < end; run++)
        memset(sorted->marks + run->start,
               passes[run->piece] ? MATTING_BACKGROUND : MATTING_FOREGROUND, run->end - run->start);
    return sorted;
}

static gboolean measure_shadow(Survey *survey, GError **error)
{
    const float reach = EDGE_REACH + MAX(2, SHADOW_REACH * survey->size);
    g_autoptr(MattingPlane) distance =
        matting_distance_out_of(survey->kinds, MATTING_BACKGROUND, reach, error);
    if (!distance)
        return FALSE;
    float near = 1, shadowed = 0;
    for (size_t i = 0; i < distance->width * distance->height; i++) {
        if (distance->values[i] < EDGE_REACH || distance->values[i] >= reach)
            continue;
        const MattingChange change = matting_paper_change(survey->changes, i);
        near++;
        if (change.brightness < -SHADOW && matting_paper_sharp(survey->changes, i) == 0) {
            shadowed++;
            survey->deepest_shade = MAX(survey->deepest_shade, -change.shade);
        }
    }
    survey->shadowed_share = shadowed / near;
    return TRUE;
}

static gboolean may_be_paper(const Survey *survey, size_t i)
{
    const MattingChange change = matting_paper_change(survey->changes, i);
    return survey->changes->size->values[i] < survey->changes->noise ||
           (matting_paper_tinted(survey->changes, i) < 0.5f &&
            change.brightness < survey->changes->noise + GLOW &&
            -change.shade < survey->deepest_shade + DEEPER);
}

static gboolean survey_init(Survey *survey, GError **error)
{
    survey->kinds = sort_pieces(survey, survey->mask, MATTING_BACKGROUND, is_open, error);
    if (!survey->kinds || !measure_shadow(survey, error))
        return FALSE;
    guint8 *kinds = survey->kinds->marks;
#pragma omp parallel for
    for (size_t i = 0; i < survey->mask->width * survey->mask->height; i++)
        if (kinds[i] != MATTING_BACKGROUND)
            kinds[i] = survey->mask->marks[i] == MATTING_BACKGROUND || may_be_paper(survey, i)
                           ? MATTING_UNKNOWN
                           : MATTING_FOREGROUND;
    survey->print = sort_pieces(survey, survey->kinds, MATTING_FOREGROUND, touches_outside, error);
    return survey->print != NULL;
}

static void add_outline(const Survey *survey, size_t i, Hole *hole)
{
    const Float4 *colours = (const Float4 *)survey->changes->paper->photo->pixels;
    for (size_t side = 0; side < 4; side++) {
        const size_t next = step_from(survey->kinds, i, side, 1);
        if (survey->kinds->marks[next] == MATTING_UNKNOWN)
            continue;
        const size_t inner = step_from(survey->kinds, i, side ^ 1, 1);
        float step2 = 0;
        for (size_t reach = 1; reach < EDGE_REACH; reach++)
            step2 =
                MAX(step2, matting_colour_distance2(
                               colours[inner], colours[step_from(survey->kinds, i, side, reach)]));
        hole->outline++;
        hole->sharp_outline +=
            survey->kinds->marks[next] == MATTING_FOREGROUND && step2 > EDGE_STEP * EDGE_STEP;
        hole->bright_outline +=
            matting_paper_change(survey->changes, step_from(survey->kinds, i, side, EDGE_REACH))
                .brightness > 0;
        hole->printed_outline += survey->print->marks[next] == MATTING_FOREGROUND;
    }
}

static void add_pixel(const Survey *survey, size_t i, Hole *hole)
{
    const MattingPaperChanges *changes = survey->changes;
    const MattingTrimap *hints = changes->paper->hints;
    const float brightness = matting_paper_change(changes, i).brightness;
    const gboolean is_lit = changes->size->values[i] < changes->noise;
    const float green = changes->paper->light->pixels[i].g;
    hole->area++;
    hole->lit += (float)is_lit;
    hole->brighter += !is_lit && brightness > 0;
    hole->shaded += brightness < -SHADOW;
    hole->rough += matting_paper_sharp(changes, i) > 0;
    hole->clipped += green < DARK || green > 1 - CLIPPED;
    hole->cut_out += survey->mask->marks[i] == MATTING_BACKGROUND;
    hole->hinted += hints && hints->marks[i] == MATTING_FOREGROUND;
    hole->sum += brightness;
    hole->sum2 += brightness * brightness;
    add_outline(survey, i, hole);
}

static gboolean is_paper(const Survey *survey, const Hole *hole)
{
    const float area = hole->area, small = SMALL_HOLE * survey->size;
    const gboolean is_thin = hole->wall < THIN_WALL * survey->size;
    if (hole->hinted > 0 || hole->brighter > MOSTLY * area || hole->rough > PARTLY * area ||
        hole->printed_outline > PARTLY * hole->outline)
        return FALSE;
    /* On the way from darker than the paper to brighter, the subject passes through its colour. */
    if (area < NARROW * hole->outline &&
        MIN(hole->bright_outline, hole->outline - hole->bright_outline) > PARTLY * hole->outline)
        return FALSE;
    if (hole->sharp_outline < MOSTLY * hole->outline || area < small * small)
        return is_thin && hole->cut_out > PARTLY * area && hole->clipped < MOSTLY * area &&
               hole->sharp_outline > MOSTLY * hole->outline;
    if (hole->lit > PARTLY * area) {
        const gboolean lacks_shadow =
            survey->shadowed_share > PARTLY && hole->shaded < HARDLY * area;
        return is_thin || !(lacks_shadow || hole->clipped > MOSTLY * area);
    }
    const float mean = hole->sum / area;
    const gboolean is_flat = hole->sum2 / area - mean * mean < FLAT * FLAT * mean * mean;
    return hole->wall < THICK_WALL * survey->size && !is_flat && survey->shadowed_share > HARDLY;
}

/* Measures the walls, and opens the holes that are paper. */
static gboolean open_holes(const Survey *survey, const MattingPieces *pieces, Hole *holes,
                           GError **error)
{
    g_autoptr(MattingPlane) depth = matting_distance_to(survey->kinds, MATTING_BACKGROUND,
                                                        THICK_WALL * survey->size + 1, error);
    if (!depth)
        return FALSE;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (Hole *hole = holes; hole < holes + pieces->count; hole++)
        hole->wall = INFINITY;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++)
            holes[run->piece].wall = MIN(holes[run->piece].wall, depth->values[i]);
    for (Hole *hole = holes; hole < holes + pieces->count; hole++)
        hole->is_paper = is_paper(survey, hole);
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (holes[run->piece].is_paper)
            memset(survey->kinds->marks + run->start, MATTING_BACKGROUND, run->end - run->start);
    return TRUE;
}

gboolean matting_paper_settle_holes(const MattingPaperChanges *changes, MattingTrimap *mask,
                                    GError **error)
{
    const size_t n_pixels = mask->width * mask->height;
    g_auto(Survey) survey = {changes, mask, .size = sqrtf((float)n_pixels)};
    if (!survey_init(&survey, error))
        return FALSE;
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(survey.kinds, MATTING_UNKNOWN, MATTING_JOIN_SIDES, error);
    g_autofree Hole *holes = pieces ? matting_new0(Hole, pieces->count, error) : NULL;
    if (!holes)
        return FALSE;
    for (const MattingRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++)
        for (size_t i = run->start; i < run->end; i++)
            add_pixel(&survey, i, &holes[run->piece]);
    for (size_t round = 0; round < ROUNDS; round++)
        if (!open_holes(&survey, pieces, holes, error))
            return FALSE;
    for (size_t i = 0; i < n_pixels; i++)
        mask->marks[i] =
            survey.kinds->marks[i] == MATTING_BACKGROUND ? MATTING_BACKGROUND : MATTING_FOREGROUND;
    return TRUE;
}

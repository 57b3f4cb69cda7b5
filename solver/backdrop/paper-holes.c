/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paper in a hole carries on the light of the paper outside to within a level or two, or lies in
 * a shadow that is uneven. It has no print on it, and is seldom behind a thick wall. */
#include "backdrop/paper-holes.h"

#include "regions/distance.h"
#include "regions/pieces.h"

/* In pixels: how far an edge rings. */
static const float RINGING = 3;
/* As shares of the picture's size: how far from the subject its shadow is looked for, and how much
 * of the frame's sides makes a piece the open paper. */
static const float SHADOW_REACH = 0.03f, WIDE_OPEN = 0.2f;

typedef struct {
    float area, odds, outline;
    float sides, bottom; /* the lengths along the frame, whose top is a side too */
    /* Over the pixels that are clear of its edge. The shade is a share of the light. */
    float inner, lit, shade, shade2, ripple;
    Float4 change;
    float wall;  /* the least of the subject between it and the open paper */
    float print; /* about the length of its outline that runs round islands */
    gboolean is_open, is_painted;
} Hole;

typedef struct {
    const MattingPaperSurvey *survey;
    MattingTrimap *mask;
    MattingPieces *pieces;
    MattingPlane *clearance; /* from the subject */
    Hole *holes;
    float subject_size;
    float shadow; /* the mean shade of the open paper near the subject */
} Holes;

static void holes_clear(Holes *all)
{
    matting_pieces_free(all->pieces);
    matting_plane_free(all->clearance);
    g_free(all->holes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Holes, holes_clear)

static void add_pixel(const Holes *all, size_t i, float odds, Hole *hole)
{
    const MattingPaperSurvey *survey = all->survey;
    const MattingPaper *paper = survey->paper;
    const size_t x = i % survey->width, y = i / survey->width;
    const gboolean is_side = x == 0 || x + 1 == survey->width || y == 0;
    hole->area++;
    hole->odds += odds;
    hole->outline += all->clearance->values[i] == 1;
    hole->sides += (float)is_side;
    hole->bottom += y + 1 == survey->height;
    hole->is_open |= hole->sides > WIDE_OPEN * survey->size || paper->photo->pixels[i].a == 0 ||
                     (paper->hints && paper->hints->marks[i] == MATTING_BACKGROUND) ||
                     (y < survey->height / 2 && matting_paper_is_bare(survey, i));
    if (all->clearance->values[i] < RINGING)
        return;
    const float shade = -matting_paper_split(survey, i, survey->smooth[i]).shade;
    hole->inner++;
    hole->lit += matting_length(survey->smooth[i]) < survey->noise;
    hole->shade += shade;
    hole->shade2 += shade * shade;
    hole->ripple += survey->ripple[i] / survey->usual_ripple;
    hole->change += survey->change[i];
}

static void measure_walls(Holes *all)
{
    const MattingPaperSurvey *survey = all->survey;
    const MattingRun *runs = all->pieces->runs, *end = runs + all->pieces->n_runs;
    float *costs = survey->planes[0], *walls = survey->planes[1];
    float subject = 1, near = 1, shade = 0;
    for (size_t i = 0; i < survey->count; i++) {
        costs[i] = all->mask->marks[i] == MATTING_FOREGROUND;
        subject += costs[i];
        walls[i] = survey->size;
    }
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end && all->holes[run->piece].is_open; i++) {
            const float clearance = all->clearance->values[i];
            walls[i] = 0;
            if (clearance >= RINGING && clearance < RINGING + SHADOW_REACH * survey->size) {
                near++;
                shade -= matting_paper_split(survey, i, survey->smooth[i]).shade;
            }
        }
    all->subject_size = sqrtf(subject);
    all->shadow = MAX(shade / near, 0);
    matting_travel(survey->width, survey->height, costs, walls);
    for (size_t n = 0; n < all->pieces->count; n++)
        all->holes[n].wall = survey->size;
    for (const MattingRun *run = runs; run < end; run++)
        all->holes[run->piece].wall = MIN(all->holes[run->piece].wall, walls[run->start]);
}

/* An island of the subject can be reached from the open paper only through a hole. */
static void measure_print(const Holes *all, const MattingPlane *odds)
{
    const MattingPaperSurvey *survey = all->survey;
    const MattingTrimap *hints = survey->paper->hints;
    const MattingRun *runs = all->pieces->runs, *end = runs + all->pieces->n_runs;
    float *costs = survey->planes[0], *crossed = survey->planes[1];
    for (size_t i = 0; i < survey->count; i++) {
        costs[i] = 0;
        crossed[i] = 1;
    }
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++)
            crossed[i] = costs[i] = all->holes[run->piece].is_open ? 0 : 1;
    matting_flood(survey->width, survey->height, costs, crossed);
    for (const MattingRun *run = runs; run < end; run++) {
        if (run->end % survey->width == 0)
            continue;
        Hole *hole = &all->holes[run->piece];
        hole->print += 4 * crossed[run->end];
        hole->is_painted |=
            hints && hints->marks[run->end] == MATTING_FOREGROUND && odds->values[run->end] < 0;
    }
}

static gboolean is_subject(const Holes *all, const MattingRule *rule, size_t n)
{
    const MattingPaperSurvey *survey = all->survey;
    const Hole *hole = &all->holes[n];
    const float inner = hole->inner + 4, size = sqrtf(hole->area), lit = hole->lit / inner;
    const float shade = hole->shade / inner, mean = hole->shade / MAX(hole->inner, 1);
    const float unevenness = sqrtf(MAX(hole->shade2 - hole->inner * mean * mean, 0) / inner);
    const float light = matting_length(matting_pixel_vector(survey->paper->colour)) + 0.1f;
    const float uneven = matting_octaves(unevenness * light / survey->usual_slope);
    const MattingChange change =
        matting_change_of(hole->change / inner, matting_pixel_vector(survey->paper->colour));
    const float shadowy = matting_octaves(all->shadow * light / survey->noise);
    const float cues[] = {
        1,
        hole->odds / hole->area / 3,
        hole->inner / inner,
        matting_octaves(size / 4),
        hole->outline / size / 4,
        matting_octaves(10 * hole->print / (hole->outline + 1)),
        MIN(hole->sides / (hole->outline + 1), 1),
        MIN(hole->bottom / (hole->outline + 1), 1),
        matting_octaves(30 * hole->wall / all->subject_size),
        matting_octaves(3 * hole->wall / size),
        lit,
        lit * shadowy,
        uneven,
        (hole->inner / inner) * shadowy,
        matting_octaves(3 * change.brightness / survey->noise),
        matting_octaves(-change.brightness / survey->noise),
        matting_octaves(20 * (shade - 3 * all->shadow)),
        matting_octaves(3 * change.tint / survey->noise),
        matting_octaves(hole->ripple / inner),
    };
    return hole->is_painted || matting_rule_apply(rule, n, MATTING_CUES(cues)) > 0;
}

gboolean matting_paper_mark_labels(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                   const MattingRule *rule, MattingTrimap *mask, GError **error)
{
    g_auto(Holes) all = {survey, .mask = mask};
    if (!(all.pieces = matting_pieces_find(mask, MATTING_BACKGROUND, MATTING_JOIN_SIDES, error)) ||
        !(all.clearance = matting_distance_to(mask, MATTING_FOREGROUND,
                                              RINGING + SHADOW_REACH * survey->size + 1, error)) ||
        !(all.holes = matting_new0(Hole, all.pieces->count, error)))
        return FALSE;
    const MattingRun *runs = all.pieces->runs, *end = runs + all.pieces->n_runs;
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++)
            add_pixel(&all, i, odds->values[i], &all.holes[run->piece]);
    measure_walls(&all);
    measure_print(&all, odds);
    for (size_t n = 0; n < all.pieces->count; n++)
        all.holes[n].is_open = all.holes[n].is_open || !is_subject(&all, rule, n);
    for (const MattingRun *run = runs; run < end; run++)
        if (!all.holes[run->piece].is_open)
            memset(mask->marks + run->start, MATTING_UNKNOWN, run->end - run->start);
    return TRUE;
}

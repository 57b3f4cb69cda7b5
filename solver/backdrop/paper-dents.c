/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The mask closes over narrow gaps, as in mesh, but leaves out wide ones. So a wide, nearly clear
 * patch that it took in is sheer hair, a shadow or a label. Only a label has crisp borders. */
#include "backdrop/paper-dents.h"

#include "core/memory.h"
#include "regions/distance.h"
#include "regions/morphology.h"
#include "regions/pieces.h"

/* Above the first α a pixel is solid, and below the second it is nearly clear. */
static const float SOLID = 0.98f, CLEAR = 0.5f;
/* In pixels: the mask's rim, which is soft on any subject and joins nothing. */
static const float SKIN = 2;
/* As shares of the picture's size: the radius of a wide patch and of a nick, and the root of a
 * label's area. */
static const float WIDE = 0.008f, NICK = 0.012f, LABEL_SIZE = 0.07f;
/* A label's borders in usual slopes, and the most by which it is darker or lighter than paper. */
static const float CRISP = 20, MOST_SHADE = 0.25f;
/* With less of a tint it is the paper itself, and with more it is a mixture. */
static const float LEAST_TINT = 0.018f, MOST_TINT = 0.12f;

enum {
    LABEL = MATTING_UNKNOWN
};

/* A piece of what is nearly clear. */
typedef struct {
    float area, shade, tint, border, slope;
    gboolean is_wide;
} Patch;

/* A piece of what is not solid, within the skin. */
typedef struct {
    float area;
    gboolean is_open, is_clear, holds_label;
} Dent;

static gboolean is_large(const MattingPaperSurvey *survey, float area)
{
    return sqrtf(area) > LABEL_SIZE * survey->size;
}

/* Background where α is at most `level`, within the skin. */
static MattingTrimap *mark_below(const MattingPlane *alpha, float level, const MattingPlane *depth,
                                 GError **error)
{
    MattingTrimap *marks = matting_plane_threshold(alpha, level, error);
    for (size_t i = 0; marks && i < alpha->width * alpha->height; i++)
        if (depth->values[i] <= SKIN)
            marks->marks[i] = MATTING_FOREGROUND;
    return marks;
}

static gboolean is_label(const MattingPaperSurvey *survey, const Patch *patch)
{
    return patch->is_wide && is_large(survey, patch->area) &&
           fabsf(patch->shade) < MOST_SHADE * patch->area &&
           patch->tint > LEAST_TINT * patch->area && patch->tint < MOST_TINT * patch->area &&
           patch->slope > CRISP * survey->usual_slope * patch->border;
}

/* The nearly clear patches are background, or LABEL. */
static MattingTrimap *find_labels(const MattingPaperSurvey *survey, const MattingPlane *alpha,
                                  const MattingPlane *depth, GError **error)
{
    const float wide = WIDE * survey->size;
    g_autoptr(MattingTrimap) marks = mark_below(alpha, CLEAR, depth, error);
    g_autoptr(MattingPlane) room =
        marks ? matting_distance_to(marks, MATTING_FOREGROUND, wide + 2, error) : NULL;
    g_autoptr(MattingPieces) pieces =
        room ? matting_pieces_find(marks, MATTING_BACKGROUND, MATTING_JOIN_SIDES, error) : NULL;
    g_autofree Patch *patches = pieces ? matting_new0(Patch, pieces->count, error) : NULL;
    if (!patches)
        return NULL;

    const MattingRun *runs = pieces->runs, *end = runs + pieces->n_runs;
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++) {
            Patch *patch = &patches[run->piece];
            const MattingChange change = matting_paper_split(survey, i, survey->smooth[i]);
            const float is_border = room->values[i] <= 1;
            patch->area++;
            patch->shade += change.shade;
            patch->tint += change.tint;
            patch->border += is_border;
            patch->slope += is_border * survey->slope[i];
            patch->is_wide |= room->values[i] > wide;
        }
    for (const MattingRun *run = runs; run < end; run++)
        if (is_label(survey, &patches[run->piece]))
            memset(marks->marks + run->start, LABEL, run->end - run->start);
    return g_steal_pointer(&marks);
}

static gboolean is_solid(const MattingPaperSurvey *survey, const Dent *dent)
{
    return dent->holds_label ||
           (!dent->is_open && (!dent->is_clear || is_large(survey, dent->area)));
}

/* Also spreads each label over the dent that holds it. */
static gboolean fill_dents(const MattingPaperSurvey *survey, const MattingPlane *depth,
                           MattingTrimap *labels, MattingPlane *alpha, GError **error)
{
    g_autoptr(MattingTrimap) soft = mark_below(alpha, SOLID, depth, error);
    g_autoptr(MattingPieces) pieces =
        soft ? matting_pieces_find(soft, MATTING_BACKGROUND, MATTING_JOIN_SIDES, error) : NULL;
    g_autofree Dent *dents = pieces ? matting_new0(Dent, pieces->count, error) : NULL;
    if (!dents)
        return FALSE;

    const MattingRun *runs = pieces->runs, *end = runs + pieces->n_runs;
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++) {
            Dent *dent = &dents[run->piece];
            dent->area++;
            dent->is_open |= depth->values[i] <= SKIN + 1;
            dent->is_clear |= labels->marks[i] == MATTING_BACKGROUND;
            dent->holds_label |= labels->marks[i] == LABEL;
        }
    for (const MattingRun *run = runs; run < end; run++) {
        if (!is_solid(survey, &dents[run->piece]))
            continue;
        for (size_t i = run->start; i < run->end; i++)
            alpha->values[i] = 1;
        if (dents[run->piece].holds_label)
            memset(labels->marks + run->start, LABEL, run->end - run->start);
    }
    return TRUE;
}

/* Where a label has exactly the paper's colour, the mask has holes and slits in it. */
static gboolean close_nicks(const MattingPaperSurvey *survey, const MattingTrimap *labels,
                            MattingPlane *alpha, GError **error)
{
    if (!memchr(labels->marks, LABEL, survey->count))
        return TRUE;
    const int radius = (int)ceilf(NICK * survey->size);
    const float reach = 2 * (float)radius;
    g_autoptr(MattingPlane) closed = matting_plane_close(alpha, radius, error);
    g_autoptr(MattingPlane) distance =
        closed ? matting_distance_to(labels, (MattingMark)LABEL, reach, error) : NULL;
    for (size_t i = 0; distance && i < survey->count; i++)
        if (distance->values[i] < reach)
            alpha->values[i] = closed->values[i];
    return distance != NULL;
}

gboolean matting_paper_fill_dents(const MattingPaperSurvey *survey, const MattingTrimap *mask,
                                  MattingPlane *alpha, GError **error)
{
    g_autoptr(MattingPlane) depth = matting_distance_to(mask, MATTING_BACKGROUND, SKIN + 2, error);
    g_autoptr(MattingTrimap) labels = depth ? find_labels(survey, alpha, depth, error) : NULL;
    return labels && fill_dents(survey, depth, labels, alpha, error) &&
           close_nicks(survey, labels, alpha, error);
}

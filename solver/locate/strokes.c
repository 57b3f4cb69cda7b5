/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/strokes.h"

#include "locate/gaps.h"
#include "locate/resemblance.h"

MATTING_VECTORISED static int count_marks(const guint8 *marks, size_t count)
{
    int balance = 0;
    for (size_t i = 0; i < count; i++)
        balance += (marks[i] == MATTING_FOREGROUND) - (marks[i] == MATTING_BACKGROUND);
    return balance;
}

MATTING_VECTORISED static gboolean is_blank(const guint8 *marks, size_t count)
{
    guint8 marked = 0;
    for (size_t i = 0; i < count; i++)
        marked |= marks[i] ^ MATTING_UNKNOWN;
    return !marked;
}

float *matting_strokes_read(const MattingSurvey *survey, const MattingTrimap *marks)
{
    enum {
        BLOCK = 16 /* of the miniature's columns, that are skipped together */
    };
    const MattingRect part = survey->part;
    const size_t width = survey->width;
    g_autofree size_t *starts = g_new(size_t, width + 1);
    for (size_t x = 0; x <= width; x++)
        starts[x] = part.x + x * part.width / width;

    float *strokes = matting_survey_zeros(survey);
    for (size_t y = 0; y < part.height; y++) {
        const guint8 *row = marks->marks + (part.y + y) * marks->width;
        const guint32 *labels = survey->labels + y * survey->height / part.height * width;
        for (size_t left = 0; left < width; left += BLOCK) {
            const size_t right = MIN(left + BLOCK, width);
            if (is_blank(row + starts[left], starts[right] - starts[left]))
                continue;
            for (size_t x = left; x < right; x++)
                strokes[labels[x]] +=
                    (float)count_marks(row + starts[x], starts[x + 1] - starts[x]);
        }
    }
    for (size_t i = 0; i < survey->graph.count; i++)
        strokes[i] = (float)((strokes[i] > 0) - (strokes[i] < 0));
    return strokes;
}

/* The mean and covariance of the white patches' places: roughly where the subject is. */
typedef struct {
    float x, y, xx, xy, yy;
} Blob;

static Blob fit_blob(const MattingSurvey *survey, const float *white)
{
    const float total = matting_survey_total(survey, white), least_variance = 1e-3f;
    Blob blob = {.xx = least_variance, .yy = least_variance};
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        blob.x += white[i] * patch->area / total * patch->x;
        blob.y += white[i] * patch->area / total * patch->y;
    }
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        const float share = white[i] * patch->area / total;
        blob.xx += share * (patch->x - blob.x) * (patch->x - blob.x);
        blob.xy += share * (patch->x - blob.x) * (patch->y - blob.y);
        blob.yy += share * (patch->y - blob.y) * (patch->y - blob.y);
    }
    return blob;
}

/* Mahalanobis's. */
static float blob_distance(Blob blob, const MattingPatch *patch)
{
    const float x = patch->x - blob.x, y = patch->y - blob.y;
    return sqrtf(fabsf(blob.yy * x * x - 2 * blob.xy * x * y + blob.xx * y * y) /
                 (blob.xx * blob.yy - blob.xy * blob.xy));
}

static void look_first(MattingGuess *guess, const float *spread, const MattingRule *rule)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *white = matting_guess_side(guess, 1), *black = matting_guess_side(guess, -1);
    g_autofree float *frame = matting_guess_frame(guess, spread);
    g_autofree float *enclosure = matting_guess_enclosure(guess, frame);
    g_autofree float *cost = matting_graph_distances(&survey->graph, white, survey->costs);
    g_autofree float *distance = matting_graph_distances(&survey->graph, white, survey->spans);
    g_autofree MattingResemblance *to_white = matting_resemblance_to(survey, white, 0);
    g_autofree MattingResemblance *to_black = matting_resemblance_to(survey, black, 0);
    g_autofree MattingResemblance *to_frame = matting_resemblance_to(survey, frame, 0);
    const Blob blob = fit_blob(survey, white);
    const float far = 6; /* deviations: one short stroke says little of the subject's size */

    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        const float cues[] = {
            1,
            spread[i],
            enclosure[i],
            matting_log_cost(cost[i]),
            logf(distance[i] + 0.02f),
            to_white[i].anywhere,
            to_black[i].anywhere,
            to_frame[i].anywhere,
            patch->sharpness,
            MIN(blob_distance(blob, patch), far),
            MIN(fabsf(patch->x - blob.x) / sqrtf(blob.xx), far),
        };
        guess->odds[i] = matting_rule_apply(rule, i, MATTING_CUES(cues));
    }
}

static void look_again(MattingGuess *guess, const float *spread, const MattingRule *rule)
{
    g_autofree MattingHindsight *seen = matting_guess_review(guess);
    for (size_t i = 0; i < guess->survey->graph.count; i++) {
        const float cues[] = {
            1,
            spread[i],
            seen[i].odds,
            seen[i].likeness_nearby,
            seen[i].spread,
            seen[i].depth,
            seen[i].shade,
        };
        guess->odds[i] = matting_rule_apply(rule, i, MATTING_CUES(cues));
    }
}

/* Whatever no white stroke touches is more often debris than a second subject. */
static void keep_touched(MattingGuess *guess)
{
    const MattingGraph *graph = &guess->survey->graph;
    g_autofree guint32 *pieces = matting_graph_pieces(graph, guess->subject);
    g_autofree gboolean *is_touched = g_new0(gboolean, graph->count + 1);
    for (size_t i = 0; i < graph->count; i++)
        is_touched[pieces[i]] |= guess->known[i] > 0;
    for (size_t i = 0; i < graph->count; i++)
        if (!is_touched[pieces[i]])
            guess->subject[i] = 0;
}

void matting_strokes_locate(MattingGuess *guess, const MattingLooks *rules)
{
    g_autofree float *nothing = matting_survey_zeros(guess->survey);
    g_autofree float *spread = matting_guess_spread(guess, nothing, nothing);
    look_first(guess, spread, &rules->first);
    matting_guess_cut(guess);
    keep_touched(guess);
    look_again(guess, spread, &rules->second);
    matting_guess_cut(guess);
    matting_gaps_open(guess);
    keep_touched(guess);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitted rules find the subject and its rough α on a small copy, and that is then enlarged. */
#include "backdrop/paper.h"

#include "backdrop/paper-dents.h"
#include "backdrop/paper-holes.h"
#include "backdrop/paper-looks.h"
#include "backdrop/paper-mask.h"
#include "backdrop/paper-matte.h"
#include "backdrop/paper-opacity.h"

/* Of the progress. */
static const double LOOKED = 0.2, CUT = 0.3, ROUGH = 0.5;

static MattingPlane *find_rough_alpha(const MattingPaper *paper, MattingProgress progress,
                                      GError **error)
{
    const MattingPaperRules *rules = &matting_backdrop_rules.papers[matting_paper_kind(paper)];
    g_auto(MattingPaperSurvey) survey = {0};
    if (!matting_paper_survey(&survey, paper, error))
        return NULL;
    g_autoptr(MattingPlane) odds = matting_paper_look(&survey, rules, error);
    if (!odds || !matting_progress_report(progress, LOOKED, error))
        return NULL;
    g_autoptr(MattingTrimap) mask =
        matting_paper_mask(&survey, odds, matting_progress_part(progress, LOOKED, CUT), error);
    if (!mask || !matting_paper_mark_labels(&survey, odds, &rules->hole, mask, error))
        return NULL;
    g_autoptr(MattingPlane) alpha = matting_paper_opacity(&survey, odds, mask, rules, error);
    return alpha && matting_paper_fill_dents(&survey, mask, alpha, error) ? g_steal_pointer(&alpha)
                                                                          : NULL;
}

gboolean matting_paper_run(const MattingJob *job, const MattingPaper *paper, MattingResult *result,
                           GError **error)
{
    g_autoptr(MattingPlane) rough = find_rough_alpha(paper, job->progress, error);
    if (!rough || !matting_progress_report(job->progress, ROUGH, error))
        return FALSE;
    MattingJob rest = *job;
    rest.progress = matting_progress_part(job->progress, ROUGH, 1);
    result->alpha = matting_paper_matte(&rest, rough, paper->factor, error);
    return result->alpha != NULL;
}

double matting_paper_memory(const MattingJob *job)
{
    const double pixels = (double)job->photo->width * (double)job->photo->height;
    const double small = fmin(pixels, MATTING_PAPER_PIXELS);
    const double working = MATTING_PAPER_POOLS * sizeof(MattingPool) + 4 * sizeof(MattingPixel) +
                           (MATTING_PAPER_PLANES + 16) * sizeof(float);
    return small * 2 * sizeof(MattingPixel) +
           fmax(small * working, matting_paper_matte_memory(job));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which way to locate, and what is kept from one stroke to the next. */
#include "core/job.h"
#include "core/resample.h"
#include "core/threads.h"
#include "locate/around.h"
#include "locate/edges.h"
#include "locate/location.h"
#include "locate/mend.h"
#include "locate/part.h"
#include "locate/strokes.h"
#include "locate/tracing.h"
#include "locate/veil.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* An outline of which this share follows the subject's edge is only refined. Few subjects are
 * upright rectangles, so a box needs more. */
static const float TRACED = 0.55f, BOX_TRACED = 0.8f;
/* The odds that such an outline is right, against a stroke nearby. */
static const float TRACED_ODDS = 3;

/* With fewer patches, the hints are as fine as anything that could be located. */
static const size_t LEAST_PATCHES = 100;

static const MattingLocateRules *const rules = &matting_locate_rules;

struct MattingLocator {
    const MattingImage *photo;
    const MattingPlane *outline;
    MattingBounds bounds;

    /* Each is made when first needed. */
    MattingSurvey *survey;
    MattingLasso *lasso;
    float traced_share;
    gboolean holds_something;
    MattingGuess around; /* with no strokes */
};

MattingLocator *matting_locator_new(const MattingImage *photo, const MattingPlane *outline)
{
    MattingLocator *locator = g_new0(MattingLocator, 1);
    locator->photo = photo;
    locator->outline = outline;
    if (outline)
        locator->bounds = matting_outline_bounds(outline);
    return locator;
}

static void forget(MattingLocator *locator)
{
    matting_guess_clear(&locator->around);
    g_clear_pointer(&locator->lasso, matting_lasso_free);
    g_clear_pointer(&locator->survey, matting_survey_free);
}

void matting_locator_free(MattingLocator *locator)
{
    if (locator)
        forget(locator);
    g_free(locator);
}

static gboolean survey(MattingLocator *locator, MattingRect part, MattingProgress progress,
                       GError **error)
{
    if (locator->survey && memcmp(&locator->survey->part, &part, sizeof part) == 0)
        return TRUE;
    forget(locator);
    locator->survey =
        matting_survey_new(locator->photo, part, matting_progress_part(progress, 0, 0.5), error);
    if (locator->survey)
        matting_edges_rate(locator->survey, &rules->edge);
    return locator->survey != NULL;
}

static gboolean inspect_outline(MattingLocator *locator, GError **error)
{
    const MattingSurvey *survey = locator->survey;
    if (locator->lasso)
        return TRUE;
    locator->lasso = matting_lasso_new(survey, locator->outline, locator->bounds, error);
    if (!locator->lasso)
        return FALSE;
    const MattingTracing tracing = matting_tracing_measure(survey, locator->lasso, &rules->traced);
    locator->traced_share = tracing.share;
    if (!locator->bounds.is_box)
        matting_tracing_apply(survey, &tracing, locator->lasso);
    g_free(tracing.closeness);
    locator->holds_something = matting_around_holds_something(survey, locator->lasso);
    return TRUE;
}

static gboolean knows_side(const float *strokes, const MattingSurvey *survey, float side)
{
    for (size_t i = 0; strokes && i < survey->graph.count; i++)
        if (strokes[i] == side)
            return TRUE;
    return FALSE;
}

static gboolean find_from_strokes(MattingLocator *locator, const MattingTrimap *marks,
                                  MattingLocation *location, MattingProgress progress,
                                  GError **error)
{
    if (!survey(locator, matting_whole_rect(marks->width, marks->height), progress, error))
        return FALSE;
    const MattingSurvey *survey = locator->survey;
    g_auto(MattingGuess) guess = matting_guess_new(survey, matting_strokes_read(survey, marks));
    g_autofree float *black = matting_guess_side(&guess, -1);
    /* Marks that crowd one another out, or that lie on a blank, are left to the method. */
    if (survey->graph.count < LEAST_PATCHES || !knows_side(guess.known, survey, 1) ||
        !knows_side(guess.known, survey, -1) || !matting_guess_has_candidates(&guess, black))
        return TRUE;
    matting_strokes_locate(&guess, &rules->strokes);
    location->is_veiled = matting_guess_is_veiled(&guess, &rules->veil);
    return location->is_veiled || matting_location_fill(location, &guess, NULL, error);
}

static const char *nothing_inside(void)
{
    return _("Nothing inside the outline differs from the background around it. Paint a white "
             "stroke on the subject.");
}

static gboolean find_inside(MattingLocator *locator, const float *strokes,
                            MattingLocation *location, GError **error)
{
    const MattingSurvey *survey = locator->survey;
    if (!locator->around.known) {
        locator->around = matting_around_guess(survey, locator->lasso);
        if (locator->holds_something)
            matting_around_locate(&locator->around, locator->lasso, rules);
    }
    if (!knows_side(locator->around.subject, survey, 1) && !knows_side(strokes, survey, 1)) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS, nothing_inside());
        return FALSE;
    }
    if (!strokes)
        return matting_location_fill(location, &locator->around, NULL, error);
    g_auto(MattingGuess) mended = matting_mend(&locator->around, strokes, &rules->mend);
    return matting_location_fill(location, &mended, NULL, error);
}

static gboolean mend_outline(const MattingLocator *locator, const float *strokes,
                             MattingLocation *location, GError **error)
{
    const MattingSurvey *survey = locator->survey;
    g_auto(MattingGuess) traced = matting_guess_new(survey, matting_survey_zeros(survey));
    for (size_t i = 0; i < survey->graph.count; i++) {
        traced.subject[i] = locator->lasso->covered[i] >= 0.5f;
        traced.odds[i] = TRACED_ODDS * (2 * locator->lasso->covered[i] - 1);
    }
    g_auto(MattingGuess) mended = matting_mend(&traced, strokes, &rules->mend);
    return matting_location_fill(location, &mended, &traced, error);
}

static MattingHintsKind asked_kind(const MattingOptions *options)
{
    const MattingHintsKind kind =
        (MattingHintsKind)matting_options_get(options, MATTING_KEY_HINTS_KIND);
    const gboolean has_width = matting_options_get(options, MATTING_KEY_INNER_WIDTH) > 0 ||
                               matting_options_get(options, MATTING_KEY_OUTER_WIDTH) > 0;
    return kind == MATTING_HINTS_AUTOMATIC && has_width ? MATTING_HINTS_OUTLINE : kind;
}

static void tell_kind(const MattingLocator *locator, gboolean has_white, MattingLocation *location)
{
    /* Where the photo shows nothing, whoever drew a shape knows better. */
    const gboolean is_blind = !locator->holds_something && !locator->bounds.is_box;
    const gboolean is_traced =
        locator->survey->graph.count < LEAST_PATCHES ||
        locator->traced_share >= (locator->bounds.is_box ? BOX_TRACED : TRACED);
    location->kind = is_blind || is_traced ? MATTING_HINTS_OUTLINE : MATTING_HINTS_AROUND;
    location->is_blank = is_blind && !is_traced && !has_white;
    if (location->is_blank)
        location->warning = nothing_inside();
}

static gboolean find_from_outline(MattingLocator *locator, const MattingTrimap *marks,
                                  MattingLocation *location, MattingProgress progress,
                                  GError **error)
{
    const MattingImage *photo = locator->photo;
    MattingRect part = matting_part_around(locator->bounds.rect, photo);
    if (marks && matting_part_misses_white(part, marks))
        part = matting_whole_rect(photo->width, photo->height);
    if (!survey(locator, part, progress, error) || !inspect_outline(locator, error) ||
        !matting_progress_report(progress, 0.7, error))
        return FALSE;

    g_autofree float *strokes = marks ? matting_strokes_read(locator->survey, marks) : NULL;
    const gboolean has_white = knows_side(strokes, locator->survey, 1);
    if (!has_white && !knows_side(strokes, locator->survey, -1))
        g_clear_pointer(&strokes, g_free);
    if (location->kind == MATTING_HINTS_AUTOMATIC)
        tell_kind(locator, has_white, location);
    if (location->kind == MATTING_HINTS_AROUND)
        return find_inside(locator, strokes, location, error);
    return !strokes || mend_outline(locator, strokes, location, error);
}

static gboolean find(MattingLocator *locator, const MattingJob *job, MattingLocation *location,
                     GError **error)
{
    const MattingTrimap *marks = job->trimap;
    if (marks && !matting_trimap_is_scribbled(marks))
        return TRUE;
    /* Scribbles are what Levin's method is for, so it gets them as they are. */
    if (!locator->outline || (marks && locator->bounds.rect.width == 0))
        return !marks || matting_job_count(job, MATTING_KEY_METHOD) == MATTING_METHOD_CLOSED_FORM ||
               find_from_strokes(locator, marks, location, job->progress, error);

    if (locator->bounds.rect.width == 0) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                            _("The selection or mask covers none of the photo, so it marks no "
                              "foreground. Select the subject, roughly."));
        return FALSE;
    }
    location->kind = asked_kind(job->options);
    if (location->kind == MATTING_HINTS_MARKS ||
        (location->kind == MATTING_HINTS_OUTLINE && !marks))
        return TRUE;
    return find_from_outline(locator, marks, location, job->progress, error);
}

MattingLocation *matting_locator_find(MattingLocator *locator, const MattingJob *job,
                                      GError **error)
{
    const MattingImage *photo = locator->photo;
    if (!matting_job_check_hints(photo, job->trimap, locator->outline, error))
        return NULL;
    G_GNUC_UNUSED g_auto(MattingThreads) threads = matting_threads_begin(job->options);
    g_autoptr(MattingLocation) location = matting_location_new(photo);
    return find(locator, job, location, error) && matting_progress_report(job->progress, 1, error)
               ? g_steal_pointer(&location)
               : NULL;
}

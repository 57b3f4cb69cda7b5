/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/location.h"

#include "core/resample.h"
#include "locate/fitted.h"
#include "locate/wisps.h"

MattingLocation *matting_location_new(const MattingImage *photo)
{
    const MattingLocation location = {MATTING_HINTS_MARKS, photo->width, photo->height,
                                      .part = matting_whole_rect(photo->width, photo->height)};
    return g_memdup2(&location, sizeof location);
}

/* A patch beside a changed one may hold a sliver of the old outline, which must go with it. */
static gboolean is_near_change(const MattingGuess *guess, const MattingGuess *outline, size_t patch)
{
    gboolean is_near = guess->subject[patch] != outline->subject[patch];
    MATTING_FOR_ARCS (arc, &guess->survey->graph, patch)
        is_near |= guess->subject[arc->node] != outline->subject[arc->node];
    return is_near;
}

gboolean matting_location_fill(MattingLocation *location, const MattingGuess *guess,
                               const MattingGuess *outline, GError **error)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *subject = matting_survey_zeros(survey), *doubt = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float side = 2 * guess->subject[i] - 1;
        subject[i] = outline && !is_near_change(guess, outline, i) ? 0.5f : guess->subject[i];
        doubt[i] = matting_clamp_unit(2 * matting_logistic(-side * guess->odds[i]));
    }
    location->part = survey->part;
    location->subject = matting_survey_paint(survey, subject, error);
    location->doubt = matting_survey_paint(survey, doubt, error);
    if (outline)
        return location->subject && location->doubt;
    g_autofree float *wisps = matting_wisps_find(guess, &matting_locate_rules.wisps);
    location->soft = matting_survey_paint(survey, wisps, error);
    return location->subject && location->doubt && location->soft;
}

void matting_location_free(MattingLocation *location)
{
    if (!location)
        return;
    matting_plane_free(location->subject);
    matting_plane_free(location->doubt);
    matting_plane_free(location->soft);
    g_free(location);
}

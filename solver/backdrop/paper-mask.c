/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/paper-mask.h"

#include "regions/cut.h"
#include "regions/islands.h"
#include "regions/pieces.h"

/* The log of odds that a pixel of outline costs, where it follows no edge. */
static const float TENSION = 5;
/* Paper that the mask takes in can still be cleared later, but a part that it leaves out is lost.
 */
static const float GENEROSITY = 1;
/* The cut sees edges magnified until the paper's noise has this size. */
static const float MAGNIFIED_NOISE = 0.02f;
/* Of the largest part of the subject. Smaller ones are dust. */
static const float LEAST_PART = 0.001f;

MattingTrimap *matting_paper_mask(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                  MattingProgress progress, GError **error)
{
    const MattingTrimap *hints = survey->paper->hints;
    g_autoptr(MattingPlane) evidence = matting_plane_new(survey->width, survey->height, error);
    g_autoptr(MattingImage) edges = matting_image_new(survey->width, survey->height, error);
    if (!evidence || !edges)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < survey->count; i++) {
        evidence->values[i] = odds->values[i] + GENEROSITY;
        edges->pixels[i] =
            matting_vector_pixel(survey->smooth[i] * (MAGNIFIED_NOISE / survey->noise));
    }
    matting_add_hint_evidence(hints, evidence);

    g_autoptr(MattingPlane) cut =
        matting_cut((MattingOutline){edges, .tension = TENSION}, evidence, progress, error);
    return cut && matting_remove_islands(cut, (MattingIslands){1, LEAST_PART, NULL, hints}, error)
               ? matting_plane_threshold(cut, 0.5f, error)
               : NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/automatic.h"

#include "automatic/blemishes.h"
#include "automatic/compression.h"
#include "automatic/level.h"
#include "automatic/prior.h"
#include "automatic/solid.h"
#include "automatic/touch-up.h"
#include "closed-form/closed-form.h"
#include "closed-form/coarse-to-fine.h"
#include "closed-form/settle.h"
#include "core/overlay.h"

#include <string.h>

/* With more unknown pixels, a start at half size is both quicker and more accurate. */
static const size_t MOST_SCRIBBLED_AT_ONE_SIZE = 150000, MOST_AT_ONE_SIZE = 300000;
/* The same goes for a photo far larger than those that the rules were fitted on. */
static const size_t MOST_PIXELS = 2000000;
/* But a band must stay about this wide, or its fine detail is lost. */
static const double LEAST_WIDTH = 22;

typedef struct {
    const MattingBlend *solid; /* NULL where something else has the last word */
    size_t width;              /* of the last level */
    gboolean is_scribbled, is_compressed;
} Plan;

static gboolean solve_level(const MattingJob *job, gboolean has_guess, gconstpointer data,
                            MattingResult *result, GError **error)
{
    const Plan *plan = data;
    g_auto(MattingLevel) level = {0};
    if (!matting_level_solve(&level, job,
                             (MattingLevelPlan){plan->is_scribbled, has_guess, plan->is_compressed},
                             result, error))
        return FALSE;

    MattingPlane *solved = result->alpha;
    if (plan->solid && level.places.marks) {
        const MattingSolved all = {job->photo, job->trimap,    &level.places,      solved,
                                   level.mean, level.variance, plan->is_compressed};
        if (!matting_solidify(&all, plan->solid, level.mean, error))
            return FALSE;
    } else if (job->photo->width == plan->width) {
        matting_touch_up(solved, job->trimap, level.mean);
    } else {
        return TRUE;
    }
    result->alpha = level.mean;
    level.mean = solved;
    return TRUE;
}

static size_t count_levels(const MattingTrimap *trimap)
{
    size_t unknown = matting_trimap_count(trimap, MATTING_UNKNOWN), levels = 1;
    if (matting_trimap_is_scribbled(trimap))
        return unknown > MOST_SCRIBBLED_AT_ONE_SIZE ? 2 : 1;
    size_t pixels = trimap->width * trimap->height;
    for (double width = 0; unknown > MOST_AT_ONE_SIZE || pixels > MOST_PIXELS; levels++) {
        width = levels == 1 ? matting_unknown_width(trimap, unknown) : width / 2;
        if (width < 2 * LEAST_WIDTH)
            break;
        unknown /= 4;
        pixels /= 4;
    }
    return levels;
}

static MattingLevelSolver level_solver(const MattingTrimap *trimap, const Plan *plan)
{
    return (MattingLevelSolver){
        solve_level, .epsilon_growth = 1, .least_levels = count_levels(trimap),
        .always_in_slabs = !matting_trimap_is_scribbled(trimap), .data = plan};
}

static gboolean has_prior(const MattingJob *job)
{
    return job->outline && job->location && job->location->kind == MATTING_HINTS_OUTLINE;
}

static const MattingBlend *solid_rule(const MattingJob *job, gboolean is_compressed,
                                      const MattingAutomaticRules *rules)
{
    if (has_prior(job))
        return NULL;
    if (job->location && job->location->subject)
        return &rules->located;
    return is_compressed ? &rules->compressed : &rules->drawn;
}

static gboolean weigh_outline(const MattingJob *job, const MattingAutomaticRules *rules,
                              gboolean is_compressed, MattingResult *result, GError **error)
{
    /* Any edge that the method found in a blank photo is noise. */
    if (job->location->is_blank) {
        memcpy(result->alpha->values, job->outline->values,
               job->photo->width * job->photo->height * sizeof(float));
        matting_plane_constrain(result->alpha, job->trimap);
        return TRUE;
    }
    g_autoptr(MattingPlane) alpha = result->alpha;
    result->alpha = matting_weigh_prior(
        &(MattingRivals){job->photo, job->trimap, job->outline, alpha, is_compressed}, rules,
        error);
    /* Where a stroke has overruled the mask, it is no evidence. */
    if (result->alpha && job->location->subject)
        matting_plane_lay_over(job->location->subject,
                               matting_location_part_in(job->location, job->photo), alpha,
                               result->alpha);
    return result->alpha != NULL;
}

gboolean matting_automatic_run_by(const MattingJob *job, const MattingAutomaticRules *rules,
                                  MattingResult *result, GError **error)
{
    const gboolean is_compressed = matting_colours_are_halved(job->photo, job->trimap);
    const Plan plan = {solid_rule(job, is_compressed, rules), job->photo->width,
                       matting_trimap_is_scribbled(job->trimap), is_compressed};
    g_autoptr(MattingOptions) options = matting_options_copy(job->options);
    if (plan.is_compressed)
        matting_options_suit_compression(options);
    MattingJob suited = *job;
    suited.options = options;
    return matting_coarse_to_fine(&suited, level_solver(job->trimap, &plan), result, error) &&
           (!plan.is_scribbled || matting_wipe_blemishes(result->alpha, error)) &&
           (!has_prior(job) || weigh_outline(job, rules, plan.is_compressed, result, error));
}

static gboolean is_veiled(const MattingJob *job)
{
    return job->location && job->location->is_veiled;
}

gboolean matting_automatic_run(const MattingJob *job, MattingResult *result, GError **error)
{
    /* A colour model knows only the two pure sides, and would harden smoke towards them. */
    if (is_veiled(job))
        return matting_closed_form_run(job, result, error);
    return matting_automatic_run_by(job, &matting_automatic_rules, result, error);
}

double matting_automatic_memory(const MattingJob *job)
{
    if (is_veiled(job))
        return matting_closed_form_memory(job);
    const double bytes_per_pixel = 2 * sizeof(float) + 10;
    return (double)(job->photo->width * job->photo->height) * bytes_per_pixel +
           matting_coarse_to_fine_memory(job, level_solver(job->trimap, NULL));
}

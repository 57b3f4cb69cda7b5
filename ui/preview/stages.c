/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/stages.h"

#include "band/located.h"
#include "core/copy.h"
#include "core/job.h"
#include "core/resample.h"
#include "core/shrink.h"
#include "preview/groundwork.h"
#include "preview/options.h"

enum {
    N_LEVELS = 12,
    DRAFT_PIXELS = 400000,
    DRAFT_UNKNOWN_PIXELS = 30000,
    SLOW_DRAFT_PIXELS = 200000, /* where a band must be opened, or the method has no hints */
};

/* Copies of the inputs, each made when first needed. */
typedef struct {
    MattingImage *photo;
    MattingTrimap *marks;
    MattingPlane *outline;
} Copies;

/* The inputs at one level. */
typedef struct {
    const MattingImage *photo;
    const MattingTrimap *marks;
    const MattingPlane *outline;
} Inputs;

struct Stages {
    const MattingImage *photo;
    Groundwork groundwork;
    unsigned edition; /* of the hints that were copied */
    Copies copies[N_LEVELS];
    MattingTrimap *first; /* the request's trimap, which was made to choose the draft's level */
    unsigned first_level;
};

Stages *stages_new(const MattingImage *photo)
{
    Stages *stages = g_new0(Stages, 1);
    stages->photo = photo;
    return stages;
}

static void forget_hints(Stages *stages)
{
    for (size_t level = 0; level < N_LEVELS; level++) {
        g_clear_pointer(&stages->copies[level].marks, matting_trimap_free);
        g_clear_pointer(&stages->copies[level].outline, matting_plane_free);
    }
    stages->edition = stages->groundwork.edition;
}

void stages_free(Stages *stages)
{
    forget_hints(stages);
    for (size_t level = 0; level < N_LEVELS; level++)
        matting_image_free(stages->copies[level].photo);
    matting_trimap_free(stages->first);
    groundwork_clear(&stages->groundwork);
    g_free(stages);
}

const MattingLocation *stages_location(const Stages *stages)
{
    return stages->groundwork.location;
}

static size_t factor_of(unsigned level)
{
    return (size_t)1 << level;
}

static gboolean inputs_at(Stages *stages, unsigned level, Inputs *inputs, GError **error)
{
    const Inputs full = {stages->photo, stages->groundwork.marks, stages->groundwork.outline};
    Copies *copies = &stages->copies[level];
    *inputs = full;
    if (level == 0)
        return TRUE;
    if (!copies->photo &&
        !(copies->photo = matting_image_shrink(full.photo, factor_of(level), error)))
        return FALSE;
    if (full.marks && !copies->marks &&
        !(copies->marks = matting_trimap_shrink(full.marks, factor_of(level), error)))
        return FALSE;
    if (full.outline && !copies->outline &&
        !(copies->outline = matting_plane_pick(
              full.outline, matting_whole_rect(full.photo->width, full.photo->height),
              copies->photo->width, copies->photo->height, error)))
        return FALSE;
    *inputs = (Inputs){copies->photo, copies->marks, copies->outline};
    return TRUE;
}

static MattingTrimap *lay_strokes(const Request *request, const Inputs *inputs,
                                  const MattingTrimap *base, unsigned level, GError **error)
{
    MattingTrimap *marks = matting_trimap_new(inputs->photo->width, inputs->photo->height, error);
    if (marks)
        strokes_lay_over(request->strokes, base, marks, factor_of(level));
    return marks;
}

static gboolean opens_band(const Groundwork *groundwork)
{
    return groundwork->location && (groundwork->location->subject || groundwork->outline);
}

static MattingTrimap *open_band(const Stages *stages, const Request *request, const Inputs *inputs,
                                unsigned level, MattingProgress progress, GError **error)
{
    g_autoptr(MattingOptions) options = options_shrink(request->options, factor_of(level));
    const MattingJob job = {.photo = inputs->photo,
                            .trimap = inputs->marks,
                            .outline = inputs->outline,
                            .options = options,
                            .progress = progress};
    return matting_band_for_location(&job, stages->groundwork.location, error);
}

MattingTrimap *stages_trimap(Stages *stages, const Request *request, unsigned level,
                             MattingProgress progress, GError **error)
{
    if (stages->first && level >= stages->first_level)
        return level == stages->first_level
                   ? matting_trimap_copy(stages->first, error)
                   : matting_trimap_shrink(stages->first, factor_of(level - stages->first_level),
                                           error);
    Inputs inputs;
    if (!inputs_at(stages, level, &inputs, error))
        return NULL;
    if (!opens_band(&stages->groundwork))
        return lay_strokes(request, &inputs, inputs.marks, level, error);
    g_autoptr(MattingTrimap) band = open_band(stages, request, &inputs, level, progress, error);
    return band ? lay_strokes(request, &inputs, band, level, error) : NULL;
}

/* How many levels it takes to bring that many pixels down to the limit. */
static unsigned levels_to(size_t pixels, size_t limit)
{
    unsigned levels = 0;
    while (pixels >> 2 * levels > limit)
        levels++;
    return levels;
}

gboolean stages_begin(Stages *stages, const Request *request, MattingProgress progress,
                      unsigned *draft_level, GError **error)
{
    const size_t pixels = stages->photo->width * stages->photo->height;
    g_clear_pointer(&stages->first, matting_trimap_free);
    if (!groundwork_lay(&stages->groundwork, stages->photo, request, progress, error))
        return FALSE;
    if (stages->edition != stages->groundwork.edition)
        forget_hints(stages);

    unsigned level = levels_to(pixels, SLOW_DRAFT_PIXELS);
    if (stages->groundwork.is_needed) {
        if (!opens_band(&stages->groundwork))
            level = levels_to(pixels, DRAFT_PIXELS);
        stages->first_level = level;
        stages->first = stages_trimap(stages, request, level, progress, NULL);
        if (stages->first)
            level += levels_to(matting_trimap_count(stages->first, MATTING_UNKNOWN),
                               DRAFT_UNKNOWN_PIXELS);
    }
    *draft_level = MIN(level, N_LEVELS - 1);
    return TRUE;
}

typedef void (*AddViewFunc)(MattingJob *job, const MattingImage *view, int x, int y);

static gboolean add_views(MattingJob *job, AddViewFunc add, const GPtrArray *views, unsigned level,
                          GPtrArray *copies, GError **error)
{
    const size_t factor = factor_of(level);
    for (guint i = 0; i < views->len; i++) {
        const Material *view = views->pdata[i];
        MattingImage *image =
            level ? matting_image_shrink(view->image, factor, error) : view->image;
        if (!image)
            return FALSE;
        if (level)
            g_ptr_array_add(copies, image);
        add(job, image, view->x / (int)factor, view->y / (int)factor);
    }
    return TRUE;
}

static void give_hints(const Groundwork *groundwork, const Request *request, const Inputs *inputs,
                       const MattingTrimap *trimap, MattingJob *job)
{
    matting_job_set_trimap(job, request->hints || request->strokes->len ? trimap : NULL);
    if (!groundwork->is_needed)
        return;
    matting_job_set_outline(job, inputs->outline);
    matting_job_set_location(job, groundwork->location);

    /* Where the band is cheap to open again, OK runs the very job that a script would. */
    const MattingLocation *location = groundwork->location;
    if (location && location->subject && location->kind != MATTING_HINTS_OUTLINE &&
        inputs->photo->width == location->width && !groundwork->is_thinned &&
        !strokes_have_brush(request->strokes, BRUSH_UNKNOWN))
        matting_job_set_trimap(job, groundwork->scribbles);
}

MattingResult *stages_solve(Stages *stages, const Request *request, unsigned level,
                            const MattingTrimap *trimap, MattingProgress progress, GError **error)
{
    const Groundwork *groundwork = &stages->groundwork;
    if (groundwork->fault && !request->strokes->len) {
        g_propagate_error(error, g_error_copy(groundwork->fault));
        return NULL;
    }
    Inputs inputs;
    if (!inputs_at(stages, level, &inputs, error))
        return NULL;

    g_autoptr(GPtrArray) copies =
        g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free);
    g_autoptr(MattingJob) job = matting_job_new(inputs.photo, request->options);
    give_hints(groundwork, request, &inputs, trimap, job);
    job->progress = progress;
    if (!add_views(job, matting_job_add_frame, request->frames, level, copies, error) ||
        !add_views(job, matting_job_add_plate, request->plates, level, copies, error))
        return NULL;
    return level ? matting_job_run(job, error) : matting_job_solve(job, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/stages.h"

#include "core/shrink.h"
#include "methods.h"

#include <string.h>

enum {
    N_LEVELS = 12,
    DRAFT_PIXELS = 400000,
    DRAFT_UNKNOWN_PIXELS = 30000,
    DRAFT_PIXELS_WITHOUT_HINTS = 200000,
};

/* What turns a layer or an outline into hints. */
typedef struct {
    Material *material;
    double inner_width, outer_width, adapts;
    gboolean is_needed;
} Recipe;

struct Stages {
    const MattingImage *photo;
    MattingImage *photos[N_LEVELS]; /* each made when first needed, from level 1 on */
    MattingTrimap *bases[N_LEVELS];
    Recipe recipe;
    GError *fault; /* why the base alone will not do */
};

Stages *stages_new(const MattingImage *photo)
{
    Stages *stages = g_new0(Stages, 1);
    stages->photo = photo;
    return stages;
}

static void forget_hints(Stages *stages)
{
    for (size_t level = 0; level < N_LEVELS; level++)
        g_clear_pointer(&stages->bases[level], matting_trimap_free);
    g_clear_pointer(&stages->recipe.material, material_unref);
    g_clear_error(&stages->fault);
}

void stages_free(Stages *stages)
{
    forget_hints(stages);
    for (size_t level = 0; level < N_LEVELS; level++)
        matting_image_free(stages->photos[level]);
    g_free(stages);
}

static size_t factor_of(unsigned level)
{
    return (size_t)1 << level;
}

static Recipe recipe_of(const Request *request)
{
    const MattingOptions *options = request->options;
    return (Recipe){request->hints, matting_options_get(options, MATTING_KEY_INNER_WIDTH),
                    matting_options_get(options, MATTING_KEY_OUTER_WIDTH),
                    matting_options_get(options, MATTING_KEY_ADAPTIVE_BAND),
                    matting_method_info(options)->needs_hints};
}

static gboolean recipes_agree(Recipe one, Recipe other)
{
    return one.material == other.material && one.inner_width == other.inner_width &&
           one.outer_width == other.outer_width && one.adapts == other.adapts &&
           one.is_needed == other.is_needed;
}

/* Whatever marks there are, for the user to complete. */
static MattingTrimap *read_leniently(const MattingImage *photo, const Material *hints,
                                     GError **error)
{
    if (!hints || !hints->image)
        return marks_new_blank(photo->width, photo->height, error);
    g_autoptr(MattingOptions) undemanding = matting_options_new();
    matting_options_set(undemanding, MATTING_KEY_METHOD, MATTING_METHOD_SCREEN, NULL);
    return matting_trimap_from_hints(photo, hints->image, undemanding, error);
}

static MattingTrimap *read_base(Stages *stages, const Request *request, GError **error)
{
    const Material *hints = request->hints;
    const MattingImage *photo = stages->photo;
    MattingTrimap *base = NULL;
    if (hints && hints->image)
        base = matting_trimap_from_hints(photo, hints->image, request->options, &stages->fault);
    else if (hints)
        base = matting_trimap_from_mask(photo, hints->outline, request->options, &stages->fault);

    if (stages->fault && stages->fault->code != MATTING_ERROR_HINTS) {
        g_propagate_error(error, g_steal_pointer(&stages->fault));
        return NULL;
    }
    return base ? base : read_leniently(photo, hints, error);
}

gboolean stages_read_hints(Stages *stages, const Request *request, MattingTrimap **changed,
                           GError **error)
{
    if (stages->bases[0] && recipes_agree(stages->recipe, recipe_of(request)))
        return TRUE;

    forget_hints(stages);
    g_autoptr(MattingTrimap) base = read_base(stages, request, error);
    *changed = base ? matting_trimap_new(base->width, base->height, error) : NULL;
    if (!*changed)
        return FALSE;
    memcpy((*changed)->marks, base->marks, base->width * base->height);
    stages->bases[0] = g_steal_pointer(&base);
    stages->recipe = recipe_of(request);
    material_ref(request->hints);
    return TRUE;
}

static const MattingImage *photo_at(Stages *stages, unsigned level, GError **error)
{
    if (level == 0)
        return stages->photo;
    if (!stages->photos[level])
        stages->photos[level] = matting_image_shrink(stages->photo, factor_of(level), error);
    return stages->photos[level];
}

static MattingTrimap *paint_at(Stages *stages, const Request *request, unsigned level,
                               GError **error)
{
    if (!stages->bases[level])
        stages->bases[level] = matting_trimap_shrink(stages->bases[0], factor_of(level), error);
    const MattingTrimap *base = stages->bases[level];
    MattingTrimap *marks = base ? matting_trimap_new(base->width, base->height, error) : NULL;
    if (marks)
        strokes_paint(request->strokes, marks, base, factor_of(level));
    return marks;
}

/* How many levels it takes to bring that many pixels down to the limit. */
static unsigned levels_to(size_t pixels, size_t limit)
{
    unsigned levels = 0;
    while (pixels >> 2 * levels > limit)
        levels++;
    return levels;
}

unsigned stages_draft_level(Stages *stages, const Request *request)
{
    const size_t pixels = stages->photo->width * stages->photo->height;
    if (!stages->recipe.is_needed)
        return MIN(levels_to(pixels, DRAFT_PIXELS_WITHOUT_HINTS), N_LEVELS - 1);

    const unsigned level = MIN(levels_to(pixels, DRAFT_PIXELS), N_LEVELS - 1);
    g_autoptr(MattingTrimap) marks = paint_at(stages, request, level, NULL);
    const size_t unknown = marks ? matting_trimap_count(marks, MATTING_UNKNOWN) : 0;
    return MIN(level + levels_to(unknown, DRAFT_UNKNOWN_PIXELS), N_LEVELS - 1);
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

MattingResult *stages_solve(Stages *stages, const Request *request, unsigned level,
                            MattingProgressFunc progress, gpointer data, GError **error)
{
    if (stages->fault && !request->strokes->len) {
        g_propagate_error(error, g_error_copy(stages->fault));
        return NULL;
    }
    const MattingImage *photo = photo_at(stages, level, error);
    g_autoptr(MattingTrimap) marks = photo ? paint_at(stages, request, level, error) : NULL;
    if (!marks)
        return NULL;

    g_autoptr(GPtrArray) copies =
        g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free);
    g_autoptr(MattingJob) job = matting_job_new(photo, request->options);
    matting_job_set_trimap(job, request->hints || request->strokes->len ? marks : NULL);
    matting_job_set_progress(job, progress, data);
    return add_views(job, matting_job_add_frame, request->frames, level, copies, error) &&
                   add_views(job, matting_job_add_plate, request->plates, level, copies, error)
               ? matting_job_run(job, error)
               : NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/calls.h"

#include "common/fail.h"
#include "common/options.h"
#include "host/items.h"
#include "procedures/guides.h"
#include "procedures/trimap-layer.h"

#include <glib/gi18n-lib.h>

static gboolean parse_options(MattingOptions *options, const char *text, GError **error)
{
    if (!matting_options_parse(options, text, error))
        return FALSE;
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (matting_parameter(key)->flags & MATTING_PARAMETER_FILES_ONLY &&
            matting_options_is_set(options, key))
            return FAIL(error, MATTING_ERROR_OPTION,
                        _("The option %s is only for files: use plug-in-matting-file or the "
                          "gimp-matting command."),
                        matting_parameter(key)->name);
    return TRUE;
}

/* For a procedure that is one method. */
static gboolean parse_options_of(MattingMethod method, MattingOptions *options, const char *text,
                                 GError **error)
{
    return matting_options_set(options, MATTING_KEY_METHOD, method, error) &&
           parse_options(options, text, error) &&
           (options_method(options) == method ||
            FAIL(error, MATTING_ERROR_OPTION,
                 _("This procedure runs only method=%s. Leave the method out of the options."),
                 matting_parameter(MATTING_KEY_METHOD)->choices[method].name));
}

static gboolean has_view(const LayerJob *job, ItemId layer)
{
    for (guint i = 0; i < job->frames->len; i++)
        if (g_array_index(job->frames, ItemId, i) == layer)
            return TRUE;
    return layer == job->photo.layer;
}

static gboolean add_layers(LayerJob *job, GArray *list, const ItemId *ids, size_t count,
                           GError **error)
{
    for (size_t i = 0; i < count; i++) {
        const ItemId layer = layer_of(ids[i]);
        if (!layer_is_in_an_image(layer))
            return FAIL(error, MATTING_ERROR_OPTION,
                        _("The frame or plate with the id %d is not a layer of an open image. "
                          "Perhaps it was deleted, or its image was closed."),
                        ids[i]);
        if (has_view(job, layer))
            return FAIL(error, MATTING_ERROR_OPTION,
                        _("The layer with the id %d is given twice. The photo, each frame and "
                          "each plate must be different layers."),
                        ids[i]);
        g_array_append_val(list, layer);
    }
    return TRUE;
}

static gboolean add_argument(LayerJob *job, GArray *list, Call *call, const char *name,
                             GError **error)
{
    g_autoptr(GArray) ids = call_items(call, name);
    return add_layers(job, list, (const ItemId *)ids->data, ids->len, error);
}

static gboolean open_photo(Photo *photo, Call *call, GError **error)
{
    g_autoptr(GArray) given = call_items(call, "layer");
    if (given->len != 1)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The drawables must be the photo alone, but there are %u."), given->len);
    return photo_open(photo, call_integer(call, "image"), g_array_index(given, ItemId, 0), error);
}

static gboolean open_job(LayerJob *job, Call *call, GError **error)
{
    job->hints = call_integer(call, "hints");
    if (job->hints != NO_ITEM && !item_is_drawable(job->hints))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The hints are not a layer, channel or mask of an open image. Pass -1 for "
                      "no hints."));
    return open_photo(&job->photo, call, error);
}

void call_return_outcome(Call *call, Outcome outcome)
{
    call_return(call, "mask", outcome.mask);
    call_return(call, "layer", outcome.layer);
}

static gboolean run_job(LayerJob *job, Call *call, GError **error)
{
    Outcome outcome;
    g_autoptr(MattingResult) result = layer_job_solve(job, error);
    if (!result || !result_write(job, result, NULL, &outcome, error))
        return FALSE;
    result_warn(result);
    call_return_outcome(call, outcome);
    return TRUE;
}

gboolean call_matting(Call *call, GError **error)
{
    const int method = call_integer(call, "method");
    if (method < MATTING_METHOD_AUTOMATIC || method > MATTING_METHOD_CLOSED_FORM)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("%d is not a valid method. Use 0 (automatic), 1 (Bayesian) or 2 "
                      "(closed-form)."),
                    method);

    g_autoptr(MattingOptions) options = matting_options_new();
    if (!matting_options_set(options, MATTING_KEY_METHOD, method, error) ||
        !matting_options_set(options, MATTING_KEY_SIGMA_C, call_real(call, "sigma-c"), error) ||
        !matting_options_set(options, MATTING_KEY_WINDOW, call_integer(call, "window"), error) ||
        !matting_options_set(options, MATTING_KEY_EPSILON, call_real(call, "epsilon"), error) ||
        !matting_options_set(options, MATTING_KEY_CLUSTERS, call_integer(call, "clusters"),
                             error) ||
        !parse_options(options, call_text(call, "options"), error))
        return FALSE;
    if (!options_need_hints(options))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("Here the method is automatic, bayesian or closed-form. For the others, "
                      "call plug-in-matting-screen or plug-in-matting-multi-image."));

    g_auto(LayerJob) job = layer_job_new(options);
    return open_job(&job, call, error) && run_job(&job, call, error);
}

gboolean call_screen(Call *call, GError **error)
{
    const ItemId plate = call_integer(call, "plate");
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(LayerJob) job = layer_job_new(options);
    return parse_options_of(MATTING_METHOD_SCREEN, options, call_text(call, "options"), error) &&
           open_job(&job, call, error) &&
           add_layers(&job, job.plates, &plate, plate == NO_ITEM ? 0 : 1, error) &&
           run_job(&job, call, error);
}

gboolean call_multi_image(Call *call, GError **error)
{
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(LayerJob) job = layer_job_new(options);
    return parse_options_of(MATTING_METHOD_MULTI_IMAGE, options, call_text(call, "options"),
                            error) &&
           open_job(&job, call, error) && add_argument(&job, job.frames, call, "frames", error) &&
           add_argument(&job, job.plates, call, "plates", error) && run_job(&job, call, error);
}

typedef ItemId (*AddFunc)(Photo *photo, const MattingOptions *options, GError **error);

/* For the procedures that add an item to the image, and return it under the name `result`. */
static gboolean add_item(Call *call, AddFunc add, const char *result, GError **error)
{
    g_auto(Photo) photo = {0};
    g_autoptr(MattingOptions) options = matting_options_new();
    if (!parse_options(options, call_text(call, "options"), error) ||
        !matting_options_check(options, error) || !open_photo(&photo, call, error))
        return FALSE;
    const ItemId item = add(&photo, options, error);
    call_return(call, result, item);
    return item != NO_ITEM;
}

gboolean call_trimap(Call *call, GError **error)
{
    return add_item(call, trimap_layer_add, "hints", error);
}

gboolean call_guides(Call *call, GError **error)
{
    return add_item(call, guides_add, "group", error);
}

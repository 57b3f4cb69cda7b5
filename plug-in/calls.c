/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "calls.h"

#include "aids.h"
#include "common/fail.h"
#include "common/options.h"
#include "files/file.h"
#include "files/worker.h"
#include "guess.h"
#include "interactive.h"
#include "settings.h"

#include <glib/gi18n-lib.h>

/* The first arguments of every procedure that works on an image. */
enum {
    IMAGE,
    LAYER,
    HINTS,
};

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

static gboolean has_view(const Task *task, gint32 layer)
{
    for (guint i = 0; i < task->frames->len; i++)
        if (g_array_index(task->frames, gint32, i) == layer)
            return TRUE;
    return layer == task->photo.layer;
}

static gboolean add_layers(Task *task, GArray *list, const gint32 *ids, gint32 count,
                           GError **error)
{
    for (gint32 i = 0; i < count; i++) {
        const gint32 layer = layer_of(ids[i]);
        if (!layer_is_in_an_image(layer))
            return FAIL(error, MATTING_ERROR_OPTION,
                        _("The frame or plate with the id %d is not a layer of an open image. "
                          "Perhaps it was deleted, or its image was closed."),
                        ids[i]);
        if (has_view(task, layer))
            return FAIL(error, MATTING_ERROR_OPTION,
                        _("The layer with the id %d is given twice. The photo, each frame and "
                          "each plate must be different layers."),
                        ids[i]);
        g_array_append_val(list, layer);
    }
    return TRUE;
}

static gboolean open_task(Task *task, Call call, GError **error)
{
    task->hints = call.arguments[HINTS].data.d_drawable;
    if (task->hints != NO_ITEM && !gimp_item_is_drawable(task->hints))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The hints are not a layer, channel or mask of an open image. Pass -1 for "
                      "no hints."));
    return photo_open(&task->photo, call.arguments[IMAGE].data.d_image,
                      call.arguments[LAYER].data.d_drawable, error);
}

static gboolean give(Call call, const Outcome *outcome)
{
    call.results[0] = outcome->mask;
    call.results[1] = outcome->layer;
    return TRUE;
}

static gboolean run_task(Task *task, Call call, GError **error)
{
    Outcome outcome;
    g_autoptr(MattingResult) result = task_solve(task, error);
    if (!result || !output_write(task, result, NULL, &outcome, error))
        return FALSE;
    output_warn(result);
    return give(call, &outcome);
}

/* `method` is NULL for the one that was used last. */
static gboolean run_from_menu(Call call, const char *method, GError **error)
{
    Outcome outcome;
    g_autoptr(MattingOptions) options = settings_load(SETTINGS_MATTING);
    if (method) {
        matting_options_set_text(options, "method", method, NULL);
        options_tidy(options);
    }
    return interactive_matting(call.arguments[IMAGE].data.d_image,
                               call.arguments[LAYER].data.d_drawable, options,
                               call.mode == GIMP_RUN_INTERACTIVE, &outcome, error) &&
           give(call, &outcome);
}

gboolean call_matting(Call call, GError **error)
{
    if (call.mode != GIMP_RUN_NONINTERACTIVE)
        return run_from_menu(call, NULL, error);

    const GimpParam *rest = call.arguments + HINTS + 1;
    const gint32 method = rest[0].data.d_int32;
    if (method < MATTING_METHOD_AUTOMATIC || method > MATTING_METHOD_CLOSED_FORM)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("%d is not a valid method. Use 0 (automatic), 1 (Bayesian) or 2 "
                      "(closed-form)."),
                    method);

    g_autoptr(MattingOptions) options = matting_options_new();
    if (!matting_options_set(options, MATTING_KEY_METHOD, method, error) ||
        !matting_options_set(options, MATTING_KEY_SIGMA_C, rest[1].data.d_float, error) ||
        !matting_options_set(options, MATTING_KEY_WINDOW, rest[2].data.d_int32, error) ||
        !matting_options_set(options, MATTING_KEY_EPSILON, rest[3].data.d_float, error) ||
        !matting_options_set(options, MATTING_KEY_CLUSTERS, rest[4].data.d_int32, error) ||
        !parse_options(options, rest[5].data.d_string, error))
        return FALSE;
    if (!options_need_hints(options))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("Here the method is automatic, bayesian or closed-form. For the others, "
                      "call plug-in-matting-screen or plug-in-matting-multi-image."));

    g_auto(Task) task = task_new(options);
    return open_task(&task, call, error) && run_task(&task, call, error);
}

gboolean call_screen(Call call, GError **error)
{
    if (call.mode != GIMP_RUN_NONINTERACTIVE)
        return run_from_menu(call, "screen", error);

    const GimpParam *rest = call.arguments + HINTS + 1;
    const gint32 plate = rest[0].data.d_drawable;
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(Task) task = task_new(options);
    return parse_options_of(MATTING_METHOD_SCREEN, options, rest[1].data.d_string, error) &&
           open_task(&task, call, error) &&
           add_layers(&task, task.plates, &plate, plate == NO_ITEM ? 0 : 1, error) &&
           run_task(&task, call, error);
}

gboolean call_multi_image(Call call, GError **error)
{
    if (call.mode != GIMP_RUN_NONINTERACTIVE)
        return run_from_menu(call, "multi-image", error);

    const GimpParam *rest = call.arguments + HINTS + 1;
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(Task) task = task_new(options);
    return parse_options_of(MATTING_METHOD_MULTI_IMAGE, options, rest[4].data.d_string, error) &&
           open_task(&task, call, error) &&
           add_layers(&task, task.frames, rest[1].data.d_int32array, rest[0].data.d_int32, error) &&
           add_layers(&task, task.plates, rest[3].data.d_int32array, rest[2].data.d_int32, error) &&
           run_task(&task, call, error);
}

typedef gint32 (*AidFunc)(Photo *photo, const MattingOptions *options, GError **error);

static gboolean add_aid(Call call, gint32 layer, const char *text, AidFunc add, GError **error)
{
    g_auto(Photo) photo = {0};
    g_autoptr(MattingOptions) options = matting_options_new();
    if (!parse_options(options, text, error) || !matting_options_check(options, error) ||
        !photo_open(&photo, call.arguments[IMAGE].data.d_image, layer, error))
        return FALSE;
    call.results[0] = add(&photo, options, error);
    return call.results[0] != NO_ITEM;
}

gboolean call_trimap(Call call, GError **error)
{
    const gint32 layer = call.arguments[LAYER].data.d_drawable;
    if (call.mode == GIMP_RUN_NONINTERACTIVE)
        return add_aid(call, layer, call.arguments[LAYER + 1].data.d_string, aids_add_trimap,
                       error);
    call.results[0] = interactive_trimap(call.arguments[IMAGE].data.d_image, layer,
                                         call.mode == GIMP_RUN_INTERACTIVE, error);
    return call.results[0] != NO_ITEM;
}

gboolean call_guides(Call call, GError **error)
{
    const gint32 layer = call.arguments[LAYER].data.d_drawable;
    if (call.mode == GIMP_RUN_NONINTERACTIVE)
        return add_aid(call, layer, call.arguments[LAYER + 1].data.d_string, aids_add_guides,
                       error);
    return add_aid(call, guess_photo(call.arguments[IMAGE].data.d_image, layer), "",
                   aids_add_guides, error);
}

static void show_warning(const char *text)
{
    gimp_message(text);
}

gboolean call_file(Call call, GError **error)
{
    const FileRequest request = {
        .photo = call.arguments[0].data.d_string,
        .hints = call.arguments[1].data.d_string,
        .output = call.arguments[2].data.d_string,
        .options = call.arguments[3].data.d_string,
        .warn = show_warning,
    };
    return file_run(&request, error);
}

gboolean call_batch(G_GNUC_UNUSED Call call, GError **error)
{
    return worker_serve(error);
}

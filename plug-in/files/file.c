/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/file.h"

#include "common/fail.h"
#include "common/options.h"
#include "files/load.h"
#include "files/save.h"
#include "output.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const FileRequest *request;
    MattingOptions *options;
    Format format;
    Task task;
    GArray *images; /* all that were opened */
} Run;

static void run_clear(Run *run)
{
    task_clear(&run->task);
    for (guint i = 0; i < run->images->len; i++)
        gimp_image_delete(g_array_index(run->images, gint32, i));
    g_array_unref(run->images);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static gboolean is_given(const char *text)
{
    return text && *text;
}

static gboolean option_is_on(const Run *run, MattingKey key)
{
    return matting_options_get(run->options, key) != 0;
}

static gboolean check_request(Run *run, GError **error)
{
    const FileRequest *request = run->request;
    if (!is_given(request->photo) || !is_given(request->output))
        return FAIL(error, MATTING_ERROR_OPTION, _("Name the photo's file and the output file."));
    if (!matting_options_parse(run->options, request->options, error) ||
        !options_settle_for_files(run->options, error))
        return FALSE;
    if (!is_given(request->hints) && options_need_hints(run->options))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("This method needs a file of hints, with the subject white and the "
                      "background black. Only method=screen and method=multi-image do without."));
    if (!output_file_format(request->output, run->options, &run->format, error) ||
        !save_check_place(request->output, error))
        return FALSE;

    if (option_is_on(run, MATTING_KEY_MATTE))
        matting_options_unset(run->options, MATTING_KEY_OUTPUT);
    else if (!matting_options_is_set(run->options, MATTING_KEY_OUTPUT))
        matting_options_set(run->options, MATTING_KEY_OUTPUT, MATTING_OUTPUT_CUTOUT, NULL);
    return TRUE;
}

static gint32 load_input(Run *run, const char *path, GError **error)
{
    g_autofree char *input = file_identity(path);
    g_autofree char *output = file_identity(run->request->output);
    if (input && g_strcmp0(input, output) == 0) {
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("The output would overwrite the input “%s”. Give it another name or folder."),
                    name);
        return NO_ITEM;
    }

    const gint32 layer = load_picture(path, error);
    if (layer != NO_ITEM) {
        const gint32 image = gimp_item_get_image(layer);
        g_array_append_val(run->images, image);
    }
    return layer;
}

static gboolean load_hints(Run *run, GError **error)
{
    Task *task = &run->task;
    task->hints = load_input(run, run->request->hints, error);
    if (task->hints == NO_ITEM)
        return FALSE;
    const GeglRectangle hints = pixels_bounds(task->hints), photo = task->photo.bounds;
    return gegl_rectangle_equal(&hints, &photo) ||
           FAIL(error, MATTING_ERROR_HINTS,
                _("The hints are %d×%d pixels, but the photo is %d×%d. Scale or turn them to "
                  "match the photo."),
                hints.width, hints.height, photo.width, photo.height);
}

static gboolean load_views(Run *run, MattingKey key, GArray *layers, GError **error)
{
    const gboolean is_saved = key == MATTING_KEY_FRAME && option_is_on(run, MATTING_KEY_ALL_FRAMES);
    for (const char *const *path = matting_options_get_files(run->options, key); *path; path++) {
        gint32 layer = load_input(run, *path, error);
        if (layer == NO_ITEM)
            return FALSE;
        if (is_saved) {
            layer = gimp_layer_new_from_drawable(layer, run->task.photo.image);
            gimp_image_insert_layer(run->task.photo.image, layer, 0, (int)layers->len + 1);
            gimp_item_set_visible(layer, FALSE);
        }
        g_array_append_val(layers, layer);
    }
    return TRUE;
}

static gboolean load_inputs(Run *run, GError **error)
{
    Task *task = &run->task;
    const gint32 layer = load_input(run, run->request->photo, error);
    return layer != NO_ITEM && photo_open(&task->photo, gimp_item_get_image(layer), layer, error) &&
           (!is_given(run->request->hints) || load_hints(run, error)) &&
           load_views(run, MATTING_KEY_FRAME, task->frames, error) &&
           load_views(run, MATTING_KEY_PLATE, task->plates, error);
}

/* The layer of a grey image that holds the cut-out's alpha, with 0.5 as 128. */
static gint32 make_matte(Run *run, MattingPlane *alpha, GError **error)
{
    const Photo *photo = &run->task.photo;
    if (gimp_drawable_has_alpha(photo->layer)) {
        g_autoptr(MattingImage) own = pixels_read_image(photo->layer, photo->bounds, NULL, error);
        if (!own)
            return NO_ITEM;
        for (size_t i = 0; i < alpha->width * alpha->height; i++)
            alpha->values[i] *= own->pixels[i].a > 0 ? MIN(own->pixels[i].a, 1) : 0;
    }

    const int width = photo->bounds.width, height = photo->bounds.height;
    const gboolean is_deep = gimp_image_get_precision(photo->image) > GIMP_PRECISION_U8_GAMMA;
    const gint32 image = gimp_image_new_with_precision(
        width, height, GIMP_GRAY, is_deep ? GIMP_PRECISION_U16_GAMMA : GIMP_PRECISION_U8_GAMMA);
    g_array_append_val(run->images, image);
    gimp_image_undo_disable(image);
    const gint32 layer = gimp_layer_new(image, _("Matte"), width, height, GIMP_GRAY_IMAGE, 100,
                                        GIMP_LAYER_MODE_NORMAL);
    pixels_write(layer, alpha->values, "Y' float");
    gimp_image_insert_layer(image, layer, 0, 0);
    return layer;
}

static gint32 make_cutout(const Run *run, const MattingResult *result, GError **error)
{
    const Photo *photo = &run->task.photo;
    Outcome outcome;
    if (!output_write(&run->task, result, NULL, &outcome, error))
        return NO_ITEM;
    if (run->format == FORMAT_XCF)
        return outcome.layer;

    if (outcome.layer != photo->layer)
        gimp_image_remove_layer(photo->image, photo->layer);
    gimp_layer_add_alpha(outcome.layer);
    gimp_layer_remove_mask(outcome.layer, GIMP_MASK_APPLY);
    return outcome.layer;
}

/* The layer to save. */
static gint32 solve(Run *run, GError **error)
{
    g_autoptr(MattingResult) result = task_solve(&run->task, error);
    if (!result)
        return NO_ITEM;
    for (guint i = 0; i < result->warnings->len; i++)
        run->request->warn(result->warnings->pdata[i]);
    return option_is_on(run, MATTING_KEY_MATTE) ? make_matte(run, result->alpha, error)
                                                : make_cutout(run, result, error);
}

gboolean file_run(const FileRequest *request, GError **error)
{
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(Run) run = {
        .request = request,
        .options = options,
        .task = task_new(options),
        .images = g_array_new(FALSE, FALSE, sizeof(gint32)),
    };
    if (!check_request(&run, error) || !load_inputs(&run, error))
        return FALSE;

    const gint32 layer = solve(&run, error);
    g_autofree char *scratch =
        request->scratch ? g_strdup(request->scratch) : output_file_scratch_folder(request->output);
    return layer != NO_ITEM && save_picture(layer, run.format, request->output, scratch, error);
}

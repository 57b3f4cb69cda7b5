/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/file-job.h"

#include "common/fail.h"
#include "common/options.h"
#include "files/load.h"
#include "files/save.h"
#include "host/edits.h"
#include "host/items.h"
#include "procedures/result-layers.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const FileRequest *request;
    MattingOptions *options;
    Format format;
    LayerJob job;
    GArray *images; /* all that were opened */
} Run;

static void run_clear(Run *run)
{
    layer_job_clear(&run->job);
    for (guint i = 0; i < run->images->len; i++)
        image_delete(g_array_index(run->images, ImageId, i));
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

static ItemId load_input(Run *run, const char *path, GError **error)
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

    const ItemId layer = load_picture(path, error);
    if (layer != NO_ITEM) {
        const ImageId image = item_image(layer);
        g_array_append_val(run->images, image);
    }
    return layer;
}

static gboolean load_hints(Run *run, GError **error)
{
    LayerJob *job = &run->job;
    job->hints = load_input(run, run->request->hints, error);
    if (job->hints == NO_ITEM)
        return FALSE;
    const Area hints = item_bounds(job->hints), photo = job->photo.bounds;
    return area_equals(hints, photo) ||
           FAIL(error, MATTING_ERROR_HINTS,
                _("The hints are %d×%d pixels, but the photo is %d×%d. Scale or turn them to "
                  "match the photo."),
                hints.width, hints.height, photo.width, photo.height);
}

static gboolean load_views(Run *run, MattingKey key, GArray *layers, GError **error)
{
    const gboolean is_saved = key == MATTING_KEY_FRAME && option_is_on(run, MATTING_KEY_ALL_FRAMES);
    for (const char *const *path = matting_options_get_files(run->options, key); *path; path++) {
        ItemId layer = load_input(run, *path, error);
        if (layer == NO_ITEM)
            return FALSE;
        if (is_saved) {
            layer = layer_new_copy(layer, run->job.photo.image);
            layer_insert(layer, NO_ITEM, (int)layers->len + 1);
            item_set_visible(layer, FALSE);
        }
        g_array_append_val(layers, layer);
    }
    return TRUE;
}

static gboolean load_inputs(Run *run, GError **error)
{
    LayerJob *job = &run->job;
    const ItemId layer = load_input(run, run->request->photo, error);
    return layer != NO_ITEM && photo_open(&job->photo, item_image(layer), layer, error) &&
           (!is_given(run->request->hints) || load_hints(run, error)) &&
           load_views(run, MATTING_KEY_FRAME, job->frames, error) &&
           load_views(run, MATTING_KEY_PLATE, job->plates, error);
}

/* The layer of a grey image that holds the cut-out's alpha, with 0.5 as 128. */
static ItemId make_matte(Run *run, MattingPlane *alpha, GError **error)
{
    const Photo *photo = &run->job.photo;
    if (item_has_alpha(photo->layer)) {
        g_autoptr(MattingImage) own = pixels_read_image(photo->layer, photo->bounds, NULL, error);
        if (!own)
            return NO_ITEM;
        for (size_t i = 0; i < alpha->width * alpha->height; i++)
            alpha->values[i] *= own->pixels[i].a > 0 ? MIN(own->pixels[i].a, 1) : 0;
    }

    const int width = photo->bounds.width, height = photo->bounds.height;
    const ImageId image = image_new_grey(width, height, image_is_deep(photo->image));
    g_array_append_val(run->images, image);
    const ItemId layer = layer_new(image, _("Matte"), image_canvas(image), FALSE);
    pixels_write_greys(layer, alpha);
    layer_insert(layer, NO_ITEM, 0);
    return layer;
}

static ItemId make_cutout(const Run *run, const MattingResult *result, GError **error)
{
    const Photo *photo = &run->job.photo;
    Outcome outcome;
    if (!result_write(&run->job, result, NULL, &outcome, error))
        return NO_ITEM;
    if (run->format == FORMAT_XCF)
        return outcome.layer;

    if (outcome.layer != photo->layer)
        item_remove(photo->layer);
    layer_apply_mask(outcome.layer);
    return outcome.layer;
}

/* The layer to save. */
static ItemId solve(Run *run, GError **error)
{
    g_autoptr(MattingResult) result = layer_job_solve(&run->job, error);
    if (!result)
        return NO_ITEM;
    for (guint i = 0; i < result->warnings->len; i++)
        run->request->warn(result->warnings->pdata[i]);
    return option_is_on(run, MATTING_KEY_MATTE) ? make_matte(run, result->alpha, error)
                                                : make_cutout(run, result, error);
}

gboolean file_job_run(const FileRequest *request, GError **error)
{
    g_autoptr(MattingOptions) options = matting_options_new();
    g_auto(Run) run = {
        .request = request,
        .options = options,
        .job = layer_job_new(options),
        .images = g_array_new(FALSE, FALSE, sizeof(ImageId)),
    };
    if (!check_request(&run, error) || !load_inputs(&run, error))
        return FALSE;

    const ItemId layer = solve(&run, error);
    g_autofree char *scratch =
        request->scratch ? g_strdup(request->scratch) : output_file_scratch_folder(request->output);
    return layer != NO_ITEM && save_picture(layer, run.format, request->output, scratch, error);
}

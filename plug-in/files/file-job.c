/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/file-job.h"

#include "common/fail.h"
#include "common/options.h"
#include "files/load.h"
#include "files/product.h"
#include "hints/turn.h"
#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"

#include <glib/gi18n-lib.h>

enum {
    UPRIGHT = 1
};

struct FileJob {
    char *output, *scratch;
    MattingOptions *options;
    LayerJob layers;
    GArray *images;  /* all that are open */
    int orientation; /* in which the hints may have been drawn */
    Problem problem;
    Product product;
    GPtrArray *warnings;
    GError *error;
};

static gboolean is_given(const char *text)
{
    return text && *text;
}

static gboolean check_request(FileJob *job, const FileRequest *request, GError **error)
{
    Format format = FORMAT_PNG;
    if (!is_given(request->photo) || !is_given(request->output))
        return FAIL(error, MATTING_ERROR_OPTION, _("Name the photo's file and the output file."));
    if (!matting_options_parse(job->options, request->options, error) ||
        !options_settle_for_files(job->options, error))
        return FALSE;
    if (!is_given(request->hints) && options_need_hints(job->options))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("This method needs a file of hints, with the subject white and the "
                      "background black. Only method=screen and method=multi-image do without."));
    if (!output_file_format(request->output, job->options, &format, error) ||
        !save_check_place(request->output, error))
        return FALSE;

    job->output = g_strdup(request->output);
    job->scratch =
        request->scratch ? g_strdup(request->scratch) : output_file_scratch_folder(job->output);
    job->product = product_new(job->options, format);
    return TRUE;
}

static ItemId load_input(FileJob *job, const char *path, int *orientation, GError **error)
{
    g_autofree char *input = file_identity(path);
    g_autofree char *output = file_identity(job->output);
    if (input && g_strcmp0(input, output) == 0) {
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("The output would overwrite the input “%s”. Give it another name or folder."),
                    name);
        return NO_ITEM;
    }

    const ItemId layer = load_picture(path, orientation ? orientation : &(int){0}, error);
    if (layer != NO_ITEM) {
        const ImageId image = item_image(layer);
        g_array_append_val(job->images, image);
    }
    return layer;
}

static gboolean load_hints(FileJob *job, const char *path, GError **error)
{
    int own = UPRIGHT;
    job->layers.hints = load_input(job, path, &own, error);
    job->layers.hints_are_whole = TRUE;
    /* Hints that say which way is up are believed. */
    if (own != UPRIGHT)
        job->orientation = UPRIGHT;
    return job->layers.hints != NO_ITEM;
}

static gboolean load_views(FileJob *job, MattingKey key, GArray *layers, GError **error)
{
    const gboolean is_saved =
        key == MATTING_KEY_FRAME && option_is_on(job->options, MATTING_KEY_ALL_FRAMES);
    for (const char *const *path = matting_options_get_files(job->options, key); *path; path++) {
        ItemId layer = load_input(job, *path, NULL, error);
        if (layer == NO_ITEM)
            return FALSE;
        if (is_saved) {
            layer = layer_new_copy(layer, job->layers.photo.image);
            layer_insert(layer, NO_ITEM, (int)layers->len + 1);
            item_set_visible(layer, FALSE);
        }
        g_array_append_val(layers, layer);
    }
    return TRUE;
}

/* In the colour space that the photo was read in. */
static gboolean load_background(FileJob *job, GError **error)
{
    const char *text = options_background(job->options);
    const Photo *photo = &job->layers.photo;
    MattingImage **background = &job->product.background;
    MattingPixel colour;
    if (!text)
        return TRUE;
    if (matting_colour_parse(text, &colour)) {
        *background = matting_image_new(1, 1, error);
        if (*background)
            (*background)->pixels[0] = colour_space_from_srgb(photo->space, colour);
    } else {
        const ItemId layer = load_input(job, text, NULL, error);
        if (layer != NO_ITEM)
            *background = photo_read_view(photo, layer, &(int){0}, &(int){0}, error);
    }
    return *background != NULL;
}

static gboolean load_inputs(FileJob *job, const FileRequest *request, GError **error)
{
    LayerJob *layers = &job->layers;
    const ItemId layer = load_input(job, request->photo, &job->orientation, error);
    if (layer == NO_ITEM || !photo_open(&layers->photo, item_image(layer), layer, error))
        return FALSE;
    job->product.is_deep = image_is_deep(layers->photo.image);
    return (!is_given(request->hints) || load_hints(job, request->hints, error)) &&
           load_views(job, MATTING_KEY_FRAME, layers->frames, error) &&
           load_views(job, MATTING_KEY_PLATE, layers->plates, error) && host_check(error) &&
           layer_job_read(layers, &job->problem, error) && load_background(job, error) &&
           host_check(error);
}

static void close_images_after(FileJob *job, guint kept)
{
    while (job->images->len > kept) {
        image_delete(g_array_index(job->images, ImageId, job->images->len - 1));
        g_array_set_size(job->images, job->images->len - 1);
    }
}

/* What failed in this job must not be laid at the door of another. */
static void forget_failures(void)
{
    host_check(NULL);
}

FileJob *file_job_load(const FileRequest *request)
{
    FileJob *job = g_new0(FileJob, 1);
    job->options = matting_options_new();
    job->layers = layer_job_new(job->options);
    job->images = g_array_new(FALSE, FALSE, sizeof(ImageId));
    job->warnings = g_ptr_array_new_with_free_func(g_free);
    /* All that is still needed of the others has been read. */
    if (check_request(job, request, &job->error) && load_inputs(job, request, &job->error))
        close_images_after(job, 1);
    forget_failures();
    return job;
}

double file_job_pixels(const FileJob *job)
{
    const Area photo = job->layers.photo.bounds;
    const guint views = 1 + job->layers.frames->len + job->layers.plates->len;
    return job->error ? 0 : (double)photo.width * photo.height * views;
}

/* Many programs ignore EXIF, and draw their masks on the photo's stored pixels. */
static gboolean turn_hints(FileJob *job, GError **error)
{
    Problem *problem = &job->problem;
    MattingTurn turn;
    if (!problem->hints || job->orientation == UPRIGHT)
        return TRUE;
    if (!matting_paint_choose_turn(problem->photo, problem->hints, job->orientation, &turn, error))
        return FALSE;
    if (turn.is_doubtful)
        g_ptr_array_add(job->warnings,
                        g_strdup(_("EXIF turns this photo, and the hints suit it about as well "
                                   "either way. Check the result.")));
    if (turn.needs_turning) {
        g_autoptr(MattingImage) stored = problem->hints;
        problem->hints = matting_image_turn(stored, job->orientation, error);
    }
    return problem->hints != NULL;
}

void file_job_solve(FileJob *job, MattingProgressFunc progress, gpointer data)
{
    if (job->error || !turn_hints(job, &job->error))
        return;
    MattingResult *result = problem_solve(&job->problem, progress, data, &job->error);
    if (!result)
        return;
    for (guint i = 0; i < result->warnings->len; i++)
        g_ptr_array_add(job->warnings, g_strdup(result->warnings->pdata[i]));
    product_compose(&job->product, result, g_steal_pointer(&job->layers.photo.pixels), &job->error);
}

gboolean file_job_save(FileJob *job, void (*warn)(const char *text), GError **error)
{
    for (guint i = 0; i < job->warnings->len; i++)
        warn(job->warnings->pdata[i]);
    if (!job->error)
        return product_save(&job->product, &job->layers, job->output, job->scratch, error);
    g_propagate_error(error, g_error_copy(job->error));
    return FALSE;
}

void file_job_free(FileJob *job)
{
    close_images_after(job, 0);
    forget_failures();
    product_clear(&job->product);
    problem_clear(&job->problem);
    layer_job_clear(&job->layers);
    matting_options_free(job->options);
    g_array_unref(job->images);
    g_ptr_array_unref(job->warnings);
    g_clear_error(&job->error);
    g_free(job->scratch);
    g_free(job->output);
    g_free(job);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/load.h"

#include "common/fail.h"
#include "common/output-file.h"
#include "files/truncation.h"
#include "host/edits.h"
#include "host/items.h"
#include "host/loaders.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

static gboolean check_file(const char *path, const char *name, GError **error)
{
    if (g_access(path, R_OK) != 0)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” cannot be read: %s. Check its name and permissions."), name,
                    g_strerror(errno));
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return FAIL(error, MATTING_ERROR_INPUT, _("“%s” is not a file. Name a picture."), name);

    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    if (!file)
        return FALSE;
    const size_t size = g_mapped_file_get_length(file);
    if (size == 0)
        return FAIL(error, MATTING_ERROR_INPUT, _("“%s” is empty. Copy or export it again."), name);
    if (file_is_truncated((const guint8 *)g_mapped_file_get_contents(file), size))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is truncated: the picture's end is missing. Copy or export it again."),
                    name);
    return TRUE;
}

/* GIMP stacks the pages of a TIFF file, and the frames of an animation, with the first at the
 * bottom. Every other program shows the first alone. */
static void keep_first_page(ImageId image, const char *path)
{
    static const char *const paged[] = {"tif", "tiff", "gif", "webp", NULL};
    g_autofree char *extension = file_extension(path);
    g_autoptr(GArray) pages = image_top_layers(image);
    if (pages->len < 2 || !g_strv_contains(paged, extension))
        return;
    for (guint i = 0; i < pages->len - 1; i++)
        item_remove(g_array_index(pages, ItemId, i));
    image_fit_canvas_to_layers(image);
}

/* What the file shows, as one layer of the canvas's size. */
static ItemId only_layer(ImageId image)
{
    g_autoptr(GArray) layers = image_top_layers(image);
    const ItemId top = layers->len ? g_array_index(layers, ItemId, 0) : NO_ITEM;
    if (layers->len == 1 && !item_is_group(top) && layer_mask(top) == NO_ITEM &&
        area_equals(item_bounds(top), image_canvas(image)))
        return top;

    const ItemId visible = layer_new_from_visible(image, _("Photo"));
    layer_insert(visible, NO_ITEM, 0);
    for (guint i = 0; i < layers->len; i++)
        item_remove(g_array_index(layers, ItemId, i));
    return visible;
}

ItemId load_picture(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    if (!check_file(path, name, error))
        return NO_ITEM;

    /* GIMP could take a relative name for a URI. */
    g_autofree char *absolute = file_absolute(path);
    g_autoptr(GError) cause = NULL;
    const ImageId image = host_load(absolute, &cause);
    if (image == NO_IMAGE) {
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("“%s” is damaged, or is no picture that GIMP can open: %s"), name,
                    cause->message);
        return NO_ITEM;
    }
    keep_first_page(image, path);
    return only_layer(image);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/load.h"

#include "common/fail.h"
#include "common/output-file.h"
#include "files/truncation.h"
#include "pixels.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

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
static void keep_first_page(gint32 image, const char *path)
{
    static const char *const paged[] = {"tif", "tiff", "gif", "webp", NULL};
    g_autofree char *extension = file_extension(path);
    int count = 0;
    g_autofree gint32 *pages = gimp_image_get_layers(image, &count);
    if (count < 2 || !g_strv_contains(paged, extension))
        return;
    for (int i = 0; i < count - 1; i++)
        gimp_image_remove_layer(image, pages[i]);
    gimp_image_resize_to_layers(image);
}

/* What the file shows, as one layer of the canvas's size. */
static gint32 only_layer(gint32 image)
{
    int count = 0;
    g_autofree gint32 *layers = gimp_image_get_layers(image, &count);
    const GeglRectangle canvas = {0, 0, gimp_image_width(image), gimp_image_height(image)};
    if (count == 1 && !gimp_item_is_group(layers[0]) && gimp_layer_get_mask(layers[0]) == NO_ITEM) {
        const GeglRectangle bounds = pixels_bounds(layers[0]);
        if (gegl_rectangle_equal(&bounds, &canvas))
            return layers[0];
    }

    const gint32 visible = gimp_layer_new_from_visible(image, image, _("Photo"));
    gimp_image_insert_layer(image, visible, 0, 0);
    for (int i = 0; i < count; i++)
        gimp_image_remove_layer(image, layers[i]);
    return visible;
}

gint32 load_picture(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    if (!check_file(path, name, error))
        return NO_ITEM;

    /* GIMP could take a relative name for a URI. Its loaders turn the picture as EXIF says. */
    g_autofree char *absolute = file_absolute(path);
    const gint32 image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, absolute, absolute);
    if (image == NO_ITEM) {
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("“%s” is damaged, or is no picture that GIMP can open: %s"), name,
                    gimp_get_pdb_error());
        return NO_ITEM;
    }

    gimp_image_undo_disable(image);
    gimp_selection_none(image);
    keep_first_page(image, path);
    if (gimp_image_base_type(image) == GIMP_INDEXED)
        gimp_image_convert_rgb(image);
    return only_layer(image);
}

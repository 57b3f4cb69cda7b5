/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/load.h"

#include "common/fail.h"
#include "common/output-file.h"
#include "formats/inspect.h"
#include "host/edits.h"
#include "host/items.h"
#include "host/loaders.h"
#include "host/preferences.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

static gboolean check_flaws(Inspection file, const char *name, GError **error)
{
    switch (file.flaw) {
    case FLAW_TRUNCATED:
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is truncated or damaged: the picture's end is missing. Copy or export "
                      "it again."),
                    name);
    case FLAW_CORRUPT:
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is damaged: some of the picture's data is corrupt. Copy or export it "
                      "again."),
                    name);
    case FLAW_LAB:
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is in Lab colours, which GIMP reads wrongly. Export it as RGB."), name);
    case FLAW_UNTAGGED_CMYK:
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is CMYK with no colour profile, so its colours are unknown. Export it "
                      "as RGB, or with its profile."),
                    name);
    case FLAW_ODD_CHANNELS:
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” has channels that GIMP reads wrongly. Export it as plain RGB."), name);
    default:
        return !file.is_cmyk || preferences_leave_cmyk_alone(file.has_profile) ||
               FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is CMYK, and GIMP's preferences for colour management would change "
                      "its colours. Export it as RGB."),
                    name);
    }
}

static gboolean check_file(const char *path, const char *name, Inspection *file, GError **error)
{
    GStatBuf status;
    if (g_access(path, R_OK) != 0 || g_stat(path, &status) != 0)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” cannot be read: %s. Check its name and permissions."), name,
                    g_strerror(errno));
    if (!S_ISREG(status.st_mode))
        return FAIL(error, MATTING_ERROR_INPUT, _("“%s” is not a file. Name a picture."), name);
    if (status.st_size == 0)
        return FAIL(error, MATTING_ERROR_INPUT, _("“%s” is empty. Copy or export it again."), name);
    return inspect_file(path, file, error) && check_flaws(*file, name, error);
}

/* GIMP stacks the pages of a TIFF file, and the frames of an animation, with the first at the
 * bottom, and moves a picture by the offset that its file records. Other programs show the first
 * alone, and in its place. */
static void keep_first_page(ImageId image, Inspection file)
{
    g_autoptr(GArray) pages = image_top_layers(image);
    const gboolean is_animation =
        pages->len > 1 && (file.format == FORMAT_GIF || file.format == FORMAT_WEBP);
    if (!pages->len || !(is_animation || file.format == FORMAT_TIFF || file.format == FORMAT_PNG))
        return;
    for (guint i = 0; i < pages->len - 1; i++)
        item_remove(g_array_index(pages, ItemId, i));
    const ItemId first = g_array_index(pages, ItemId, pages->len - 1);
    image_set_canvas(image, item_bounds(first));
    if (file.has_spare_channel)
        layer_drop_alpha(first);
}

/* What the file shows, as one layer of the canvas's size. */
static ItemId only_layer(ImageId image)
{
    image_hide_overlays(image);
    g_autoptr(GArray) layers = image_top_layers(image);
    const ItemId top = layers->len ? g_array_index(layers, ItemId, 0) : NO_ITEM;
    if (layers->len == 1 && !item_is_group(top) && layer_mask(top) == NO_ITEM &&
        area_equals(item_bounds(top), image_canvas(image)))
        return top;

    const ItemId visible = layer_new_from_visible(image, _("Photo"));
    for (guint i = 0; i < layers->len; i++)
        item_remove(g_array_index(layers, ItemId, i));
    layer_insert(visible, NO_ITEM, 0);
    return visible;
}

static ImageId load_trimmed_copy(const char *path, Inspection file, int *orientation,
                                 GError **error)
{
    g_autofree char *copy = NULL;
    g_autoptr(GMappedFile) whole = g_mapped_file_new(path, FALSE, error);
    const int descriptor = whole ? g_file_open_tmp("gimp-matting-XXXXXX", &copy, error) : -1;
    if (descriptor < 0)
        return NO_IMAGE;
    close(descriptor);
    const size_t size = MIN(file.trimmed_size, g_mapped_file_get_length(whole));
    const ImageId image =
        g_file_set_contents_full(copy, g_mapped_file_get_contents(whole), (gssize)size,
                                 G_FILE_SET_CONTENTS_NONE, 0600, error)
            ? host_load(copy, file.format, orientation, error)
            : NO_IMAGE;
    g_unlink(copy);
    return image;
}

ItemId load_picture(const char *path, int *orientation, GError **error)
{
    Inspection file;
    g_autofree char *name = g_filename_display_name(path);
    if (!check_file(path, name, &file, error))
        return NO_ITEM;

    /* GIMP could take a relative name for a URI. */
    g_autofree char *absolute = file_absolute(path);
    g_autoptr(GError) cause = NULL;
    const ImageId image = file.trimmed_size ? load_trimmed_copy(absolute, file, orientation, &cause)
                                            : host_load(absolute, file.format, orientation, &cause);
    if (image == NO_IMAGE) {
        g_autofree char *reason = file_unnamed_in(cause->message, absolute);
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("“%s” is damaged, or is no picture that GIMP can open: %s"), name,
                    *reason ? reason : _("its data cannot be decoded."));
        return NO_ITEM;
    }
    keep_first_page(image, file);
    return only_layer(image);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/savers.h"

#include "common/fail.h"
#include "host/items.h"
#include "host/metadata.h"
#include "host/version.h"

#include <glib/gi18n-lib.h>

static const char *const procedures[] = {
    [FORMAT_PNG] = "file-png-export",   [FORMAT_TIFF] = "file-tiff-export",
    [FORMAT_WEBP] = "file-webp-export", [FORMAT_XCF] = "gimp-xcf-save",
    [FORMAT_PSD] = "file-psd-export",   [FORMAT_JPEG] = "file-jpeg-export",
    [FORMAT_BMP] = "file-bmp-export",   [FORMAT_PNM] = "file-pnm-export",
};

/* A new config holds the procedure's own defaults, not those that the user has saved. */
static void choose_encoding(GimpProcedureConfig *config, Format format, int quality)
{
    const gboolean is_lossless = quality == QUALITY_LOSSLESS;
    if (format == FORMAT_PNG)
        g_object_set(config, "compression", PNG_FAST_COMPRESSION, "bkgd", FALSE, "time", FALSE,
                     "save-transparent", TRUE, NULL);
    if (format == FORMAT_TIFF)
        g_object_set(config, "compression", "adobe_deflate", "save-transparent-pixels", TRUE, NULL);
    if (format == FORMAT_WEBP)
        g_object_set(config, "lossless", is_lossless, "quality",
                     (double)(is_lossless ? WEBP_LOSSLESS_EFFORT : quality), NULL);
    if (format == FORMAT_JPEG)
        g_object_set(config, "quality", quality / 100.0, "progressive", FALSE, "sub-sampling",
                     "sub-sampling-1x1", NULL);
}

static void include(GimpProcedureConfig *config, const char *name, gboolean is_included)
{
    if (g_object_class_find_property(G_OBJECT_GET_CLASS(config), name))
        g_object_set(config, name, is_included, NULL);
}

/* GIMP gives even a new image some metadata. A file without the profile would be converted to sRGB,
 * and one without a comment of its own would get the user's default. */
static void choose_extras(GimpProcedureConfig *config, ImageId image, gboolean has_metadata)
{
    g_autofree char *comment = metadata_comment(image);
    include(config, "include-exif", has_metadata && gimp_export_exif());
    include(config, "include-xmp", has_metadata && gimp_export_xmp());
    include(config, "include-iptc", has_metadata && gimp_export_iptc());
    include(config, "include-thumbnail", FALSE);
    include(config, "include-color-profile", image_has_profile(image));
    include(config, "include-comment", comment && *comment);
}

gboolean host_save(ItemId layer, Saving saving, const char *absolute_path, GError **error)
{
    GimpProcedure *saver = gimp_pdb_lookup_procedure(gimp_get_pdb(), procedures[saving.format]);
    if (!saver)
        return FAIL(error, MATTING_ERROR_INPUT, _("GIMP lacks its procedure %s"),
                    procedures[saving.format]);
    const ImageId image = item_image(layer);
    g_autoptr(GFile) file = g_file_new_for_path(absolute_path);
    g_autoptr(GimpProcedureConfig) config = gimp_procedure_create_config(saver);
    g_object_set(config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", as_image(image), "file",
                 file, NULL);
    choose_encoding(config, saving.format, saving.quality);
    choose_extras(config, image, saving.has_metadata);

    GimpValueArray *values = gimp_procedure_run_config(saver, config);
    const gboolean ok = GIMP_VALUES_GET_ENUM(values, 0) == GIMP_PDB_SUCCESS;
    gimp_value_array_unref(values);
    return ok || FAIL(error, MATTING_ERROR_INPUT, "%s", version_last_error());
}

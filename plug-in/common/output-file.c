/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/output-file.h"

#include "common/fail.h"
#include "common/options.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdlib.h>

static const struct {
    const char *extension;
    Format format;
    gboolean has_alpha;
} formats[] = {
    {"png", FORMAT_PNG, TRUE},   {"tif", FORMAT_TIFF, TRUE},   {"tiff", FORMAT_TIFF, TRUE},
    {"webp", FORMAT_WEBP, TRUE}, {"xcf", FORMAT_XCF, TRUE},    {"psd", FORMAT_PSD, TRUE},
    {"jpg", FORMAT_JPEG, FALSE}, {"jpeg", FORMAT_JPEG, FALSE}, {"bmp", FORMAT_BMP, FALSE},
    {"pgm", FORMAT_PNM, FALSE},  {"pnm", FORMAT_PNM, FALSE},
};

char *file_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return g_ascii_strdown(dot && !strchr(dot, '/') ? dot + 1 : "", -1);
}

char *file_identity(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0
               ? g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)
               : NULL;
}

gboolean output_file_format(const char *path, const MattingOptions *options, Format *format,
                            GError **error)
{
    g_autofree char *extension = file_extension(path);
    g_autofree char *name = g_filename_display_name(path);
    const gboolean is_matte = matting_options_get(options, MATTING_KEY_MATTE) != 0;
    const gboolean has_parts = options_output(options) == MATTING_OUTPUT_LAYERS ||
                               options_output(options) == MATTING_OUTPUT_SELECTION ||
                               matting_options_get(options, MATTING_KEY_ALL_FRAMES) != 0;
    size_t i = 0;
    while (i < G_N_ELEMENTS(formats) && !g_str_equal(extension, formats[i].extension))
        i++;

    if (i == G_N_ELEMENTS(formats) || !(formats[i].has_alpha || is_matte))
        return FAIL(error, MATTING_ERROR_INPUT,
                    is_matte ? _("“%s” is not in a format for a matte. End the name in .png, .tif, "
                                 ".webp, .psd, .xcf, .jpg, .bmp or .pgm.")
                             : _("“%s” is not in a format with an alpha channel, so the cut-out "
                                 "would lose its transparency. End the name in .png, .tif, .webp, "
                                 ".psd or .xcf, or write the matte alone."),
                    name);
    if (has_parts && (formats[i].format != FORMAT_XCF || is_matte))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” can hold only one picture. For output=layers, output=selection or "
                      "all-frames, end the name in .xcf and leave out matte."),
                    name);
    *format = formats[i].format;
    return TRUE;
}

char *output_file_scratch_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *unique = g_uuid_string_random();
    return g_strdup_printf("%s/.gimp-matting-%s", folder, unique);
}

void output_file_remove_scratch(const char *folder)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

char *file_absolute(const char *path)
{
    /* GIO would cancel "link/.." without looking where the link leads. */
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real = realpath(folder, NULL);
    return real ? g_build_filename(real, name, NULL) : g_canonicalize_filename(path, NULL);
}

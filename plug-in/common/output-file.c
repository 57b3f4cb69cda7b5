/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/output-file.h"

#include "common/fail.h"
#include "common/options.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdlib.h>

/* Each kind of file holds all that the ones before it do. */
typedef enum {
    HOLDS_GREYS,
    HOLDS_COLOURS,
    HOLDS_ALPHA,
} Capacity;

static const struct {
    const char *extension;
    Format format;
    Capacity capacity;
} formats[] = {
    {"png", FORMAT_PNG, HOLDS_ALPHA},    {"tif", FORMAT_TIFF, HOLDS_ALPHA},
    {"tiff", FORMAT_TIFF, HOLDS_ALPHA},  {"webp", FORMAT_WEBP, HOLDS_ALPHA},
    {"xcf", FORMAT_XCF, HOLDS_ALPHA},    {"psd", FORMAT_PSD, HOLDS_ALPHA},
    {"jpg", FORMAT_JPEG, HOLDS_COLOURS}, {"jpeg", FORMAT_JPEG, HOLDS_COLOURS},
    {"bmp", FORMAT_BMP, HOLDS_COLOURS},  {"ppm", FORMAT_PNM, HOLDS_COLOURS},
    {"pnm", FORMAT_PNM, HOLDS_COLOURS},  {"pgm", FORMAT_PNM, HOLDS_GREYS},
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

static Capacity capacity_needed(const MattingOptions *options)
{
    if (option_is_on(options, MATTING_KEY_MATTE))
        return HOLDS_GREYS;
    return options_background(options) || option_is_on(options, MATTING_KEY_ERASE_SUBJECT)
               ? HOLDS_COLOURS
               : HOLDS_ALPHA;
}

static gboolean refuse_format(const char *name, Capacity needed, GError **error)
{
    if (needed == HOLDS_GREYS)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is not in a format for a matte. End the name in .png, .tif, .webp, "
                      ".psd, .xcf, .jpg, .bmp or .pgm."),
                    name);
    if (needed == HOLDS_COLOURS)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("“%s” is not in a format for a picture. End the name in .jpg, .png, .tif, "
                      ".webp, .psd, .xcf, .bmp or .ppm."),
                    name);
    return FAIL(error, MATTING_ERROR_INPUT,
                _("“%s” is not in a format with an alpha channel, so the cut-out would lose its "
                  "transparency. End the name in .png, .tif, .webp, .psd or .xcf, give it a "
                  "background such as background=white, or write the matte alone."),
                name);
}

gboolean output_file_format(const char *path, const MattingOptions *options, Format *format,
                            GError **error)
{
    g_autofree char *extension = file_extension(path);
    g_autofree char *name = g_filename_display_name(path);
    const Capacity needed = capacity_needed(options);
    size_t i = 0;
    while (i < G_N_ELEMENTS(formats) && !g_str_equal(extension, formats[i].extension))
        i++;

    if (i == G_N_ELEMENTS(formats) || formats[i].capacity < needed)
        return refuse_format(name, needed, error);
    if (options_make_parts(options) && (formats[i].format != FORMAT_XCF || needed == HOLDS_GREYS))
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

char *file_unnamed_in(const char *message, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *quoted = g_strdup_printf("'%s'", name);
    GString *text = g_string_new(message);
    g_string_replace(text, quoted, _("the file"), 0);
    g_string_replace(text, name, _("the file"), 0);
    return g_string_free(text, FALSE);
}

char *file_absolute(const char *path)
{
    /* GIO would cancel "link/.." without looking where the link leads. */
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real = realpath(folder, NULL);
    return real ? g_build_filename(real, name, NULL) : g_canonicalize_filename(path, NULL);
}

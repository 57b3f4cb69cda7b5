/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/save.h"

#include "common/fail.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

enum {
    MOST_SETTINGS = 13,
    COMMON_ARGUMENTS = 5, /* run mode, image, drawable, and the name twice */
};

typedef struct {
    const char *procedure;
    int n_settings;
    GimpParam settings[MOST_SETTINGS];
} Saver;

// clang-format off
#define INT(value) {GIMP_PDB_INT32, {.d_int32 = (value)}}
#define REAL(value) {GIMP_PDB_FLOAT, {.d_float = (value)}}

/* gimp_file_save() would pass 0 for every setting: no compression, or the worst quality. */
static const Saver savers[] = {
    /* Level 4 of 9 takes a fraction of the time; the resolution, comment and hidden colours stay. */
    [FORMAT_PNG] = {"file-png-save2", 9,
                    {INT(0), INT(4), INT(0), INT(0), INT(0), INT(1), INT(0), INT(1), INT(1)}},
    /* Deflate, and alpha that is not premultiplied. */
    [FORMAT_TIFF] = {"file-tiff-save2", 2, {INT(3), INT(1)}},
    /* Lossless, and not animated. */
    [FORMAT_WEBP] = {"file-webp-save", 13,
                     {INT(0), INT(1), REAL(90), REAL(100), INT(0), INT(0), INT(0), INT(0), INT(1),
                      INT(1), INT(1), INT(0), INT(0)}},
    [FORMAT_XCF] = {"gimp-xcf-save", 0, {{0}}},
    [FORMAT_PSD] = {"file-psd-save", 2, {INT(0), INT(0)}},
    /* Quality 95, optimised, baseline. */
    [FORMAT_JPEG] = {"file-jpeg-save", 9,
                     {REAL(0.95), REAL(0), INT(1), INT(0), {GIMP_PDB_STRING, {.d_string = NULL}},
                      INT(2), INT(1), INT(0), INT(0)}},
    [FORMAT_BMP] = {"file-bmp-save", 0, {{0}}},
    /* Binary. */
    [FORMAT_PNM] = {"file-pnm-save", 1, {INT(1)}},
};
// clang-format on

static gboolean refuse(const char *path, const char *reason, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    return FAIL(error, MATTING_ERROR_INPUT,
                _("“%s” cannot be written: %s. Check that its folder exists, may be written to and "
                  "has room."),
                name, reason);
}

gboolean save_check_place(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *inside = g_strconcat(folder, "/.", NULL);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return refuse(path, g_strerror(EISDIR), error);
    return g_access(inside, W_OK) == 0 || refuse(path, g_strerror(errno), error);
}

static gboolean run_saver(const Saver *saver, gint32 layer, char *path)
{
    GimpParam arguments[COMMON_ARGUMENTS + MOST_SETTINGS] = {
        INT(GIMP_RUN_NONINTERACTIVE),
        {GIMP_PDB_IMAGE, {.d_image = gimp_item_get_image(layer)}},
        {GIMP_PDB_DRAWABLE, {.d_drawable = layer}},
        {GIMP_PDB_STRING, {.d_string = path}},
        {GIMP_PDB_STRING, {.d_string = path}},
    };
    memcpy(arguments + COMMON_ARGUMENTS, saver->settings, sizeof saver->settings);
    int n_values = 0;
    GimpParam *values = gimp_run_procedure2(saver->procedure, &n_values,
                                            COMMON_ARGUMENTS + saver->n_settings, arguments);
    const gboolean ok = values[0].data.d_status == GIMP_PDB_SUCCESS;
    gimp_destroy_params(values, n_values);
    return ok;
}

static gboolean is_linear(GimpPrecision precision)
{
    return precision % GIMP_PRECISION_U8_LINEAR == 0;
}

/* GIMP's savers can give a linear image the sRGB curve, and still embed its own profile: that of
 * PSD always does, and the others do unless the profile is linear too. */
static void match_numbers_to_profile(gint32 image, Format format)
{
    const GimpPrecision precision = gimp_image_get_precision(image);
    if (format == FORMAT_XCF || !is_linear(precision))
        return;
    g_autoptr(GObject) own = G_OBJECT(gimp_image_get_effective_color_profile(image));
    const gboolean has_curve = !gimp_color_profile_is_linear(GIMP_COLOR_PROFILE(own));
    if (has_curve || format == FORMAT_PSD)
        gimp_image_convert_precision(image, precision + GIMP_PRECISION_U8_GAMMA -
                                                GIMP_PRECISION_U8_LINEAR);
    if (has_curve)
        gimp_image_convert_color_profile(image, GIMP_COLOR_PROFILE(own),
                                         GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
}

gboolean save_picture(gint32 layer, Format format, const char *path, const char *scratch,
                      GError **error)
{
    if (g_mkdir(scratch, 0700) != 0)
        return refuse(path, g_strerror(errno), error);

    match_numbers_to_profile(gimp_item_get_image(layer), format);
    g_autofree char *folder = file_absolute(scratch);
    g_autofree char *extension = file_extension(path);
    g_autofree char *draft = g_strdup_printf("%s/draft.%s", folder, extension);
    /* This one saver takes a URI. */
    g_autofree char *name =
        format == FORMAT_TIFF ? g_filename_to_uri(draft, NULL, NULL) : g_strdup(draft);
    const gboolean ok =
        (run_saver(&savers[format], layer, name) || refuse(path, gimp_get_pdb_error(), error)) &&
        (g_rename(draft, path) == 0 || refuse(path, g_strerror(errno), error));
    output_file_remove_scratch(scratch);
    return ok;
}

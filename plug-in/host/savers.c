/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/savers.h"

#include "common/fail.h"

#include <libgimp/gimp.h>

enum {
    MOST_SETTINGS = 13,
    COMMON_ARGUMENTS = 5, /* run mode, image, drawable, and the name twice */

    PNG_FAST_COMPRESSION = 4, /* of 9, which takes several times as long */
    TIFF_DEFLATE = 3,
    JPEG_FULL_CHROMA = 2,
};

/* GIMP goes by the order. The name is that of the procedure's own documentation. */
typedef struct {
    const char *name;
    GimpParam value;
} Setting;

typedef struct {
    const char *procedure;
    gboolean takes_uri;
    Setting settings[MOST_SETTINGS + 1];
} Saver;

// clang-format off
#define INT(value) {GIMP_PDB_INT32, {.d_int32 = (value)}}
#define REAL(value) {GIMP_PDB_FLOAT, {.d_float = (value)}}
#define TEXT(value) {GIMP_PDB_STRING, {.d_string = (value)}}

/* gimp_file_save() would pass 0 for every setting: no compression, or the worst quality. */
static const Saver savers[] = {
    [FORMAT_PNG] = {"file-png-save2", .settings = {
        {"interlace", INT(FALSE)}, {"compression", INT(PNG_FAST_COMPRESSION)},
        {"bkgd", INT(FALSE)}, {"gama", INT(FALSE)}, {"offs", INT(FALSE)}, {"phys", INT(TRUE)},
        {"time", INT(FALSE)}, {"comment", INT(TRUE)}, {"svtrans", INT(TRUE)}}},
    [FORMAT_TIFF] = {"file-tiff-save2", .takes_uri = TRUE, .settings = {
        {"compression", INT(TIFF_DEFLATE)}, {"save-transp-pixels", INT(TRUE)}}},
    [FORMAT_WEBP] = {"file-webp-save", .settings = {
        {"preset", INT(0)}, {"lossless", INT(TRUE)}, {"quality", REAL(90)},
        {"alpha-quality", REAL(100)}, {"animation", INT(FALSE)}, {"anim-loop", INT(FALSE)},
        {"minimize-size", INT(FALSE)}, {"kf-distance", INT(0)}, {"exif", INT(TRUE)},
        {"iptc", INT(TRUE)}, {"xmp", INT(TRUE)}, {"delay", INT(0)}, {"force-delay", INT(FALSE)}}},
    [FORMAT_XCF] = {.procedure = "gimp-xcf-save"},
    [FORMAT_PSD] = {"file-psd-save", .settings = {{"compression", INT(0)}, {"fill-order", INT(0)}}},
    [FORMAT_JPEG] = {"file-jpeg-save", .settings = {
        {"quality", REAL(0.95)}, {"smoothing", REAL(0)}, {"optimize", INT(TRUE)},
        {"progressive", INT(FALSE)}, {"comment", TEXT(NULL)}, {"subsmp", INT(JPEG_FULL_CHROMA)},
        {"baseline", INT(TRUE)}, {"restart", INT(0)}, {"dct", INT(0)}}},
    [FORMAT_BMP] = {.procedure = "file-bmp-save"},
    [FORMAT_PNM] = {"file-pnm-save", .settings = {{"raw", INT(TRUE)}}},
};
// clang-format on

static gboolean run_saver(const Saver *saver, ItemId layer, const char *path)
{
    g_autofree char *name = saver->takes_uri ? g_filename_to_uri(path, NULL, NULL) : g_strdup(path);
    GimpParam arguments[COMMON_ARGUMENTS + MOST_SETTINGS] = {
        INT(GIMP_RUN_NONINTERACTIVE),
        {GIMP_PDB_IMAGE, {.d_image = gimp_item_get_image(layer)}},
        {GIMP_PDB_DRAWABLE, {.d_drawable = layer}},
        TEXT(name),
        TEXT(name),
    };
    int n_arguments = COMMON_ARGUMENTS, n_values = 0;
    for (const Setting *setting = saver->settings; setting->name; setting++)
        arguments[n_arguments++] = setting->value;
    GimpParam *values = gimp_run_procedure2(saver->procedure, &n_values, n_arguments, arguments);
    const gboolean ok = values[0].data.d_status == GIMP_PDB_SUCCESS;
    gimp_destroy_params(values, n_values);
    return ok;
}

/* The precision of the same depth that has the sRGB curve. */
static GimpPrecision with_curve(GimpPrecision precision)
{
    switch (precision) {
    case GIMP_PRECISION_U8_LINEAR:
        return GIMP_PRECISION_U8_GAMMA;
    case GIMP_PRECISION_U16_LINEAR:
        return GIMP_PRECISION_U16_GAMMA;
    case GIMP_PRECISION_U32_LINEAR:
        return GIMP_PRECISION_U32_GAMMA;
    case GIMP_PRECISION_HALF_LINEAR:
        return GIMP_PRECISION_HALF_GAMMA;
    case GIMP_PRECISION_FLOAT_LINEAR:
        return GIMP_PRECISION_FLOAT_GAMMA;
    case GIMP_PRECISION_DOUBLE_LINEAR:
        return GIMP_PRECISION_DOUBLE_GAMMA;
    default:
        return precision;
    }
}

/* GIMP's savers can give a linear image the sRGB curve, and still embed its own profile: that of
 * PSD always does, and the others do unless the profile is linear too. */
static void match_numbers_to_profile(ImageId image, Format format)
{
    const GimpPrecision precision = gimp_image_get_precision(image);
    if (format == FORMAT_XCF || with_curve(precision) == precision)
        return;
    g_autoptr(GObject) own = G_OBJECT(gimp_image_get_effective_color_profile(image));
    const gboolean has_curve = !gimp_color_profile_is_linear(GIMP_COLOR_PROFILE(own));
    if (has_curve || format == FORMAT_PSD)
        gimp_image_convert_precision(image, with_curve(precision));
    if (has_curve)
        gimp_image_convert_color_profile(image, GIMP_COLOR_PROFILE(own),
                                         GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
}

gboolean host_save(ItemId layer, Format format, const char *absolute_path, GError **error)
{
    match_numbers_to_profile(gimp_item_get_image(layer), format);
    return run_saver(&savers[format], layer, absolute_path) ||
           FAIL(error, MATTING_ERROR_INPUT, "%s", gimp_get_pdb_error());
}

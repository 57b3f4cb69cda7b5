/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/savers.h"

#include "common/fail.h"
#include "host/metadata.h"
#include "host/version.h"

enum {
    MOST_SETTINGS = 13,
    COMMON_ARGUMENTS = 5, /* run mode, image, drawable, and the name twice */

    TIFF_DEFLATE = 3,
    WEBP_DEFAULT_PRESET = 0,
    JPEG_FULL_CHROMA = 2,
    JPEG_INTEGER_DCT = 0,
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
#define TEXT(value) {GIMP_PDB_STRING, {.d_string = (char *)(value)}}

/* gimp_file_save() would pass 0 for every setting: no compression, or the worst quality. All the
 * metadata that the image still has may be written. */
static Saver saver_for(Format format, int quality, const char *comment)
{
    const gboolean is_lossless = quality == QUALITY_LOSSLESS;
    const Saver savers[] = {
        [FORMAT_PNG] = {"file-png-save2", .settings = {
            {"interlace", INT(FALSE)}, {"compression", INT(PNG_FAST_COMPRESSION)},
            {"bkgd", INT(FALSE)}, {"gama", INT(FALSE)}, {"offs", INT(FALSE)}, {"phys", INT(TRUE)},
            {"time", INT(FALSE)}, {"comment", INT(TRUE)}, {"svtrans", INT(TRUE)}}},
        [FORMAT_TIFF] = {"file-tiff-save2", .takes_uri = TRUE, .settings = {
            {"compression", INT(TIFF_DEFLATE)}, {"save-transp-pixels", INT(TRUE)}}},
        [FORMAT_WEBP] = {"file-webp-save", .settings = {
            {"preset", INT(WEBP_DEFAULT_PRESET)}, {"lossless", INT(is_lossless)},
            {"quality", REAL(is_lossless ? WEBP_LOSSLESS_EFFORT : quality)},
            {"alpha-quality", REAL(100)}, {"animation", INT(FALSE)}, {"anim-loop", INT(FALSE)},
            {"minimize-size", INT(FALSE)}, {"kf-distance", INT(0)}, {"exif", INT(TRUE)},
            {"iptc", INT(TRUE)}, {"xmp", INT(TRUE)}, {"delay", INT(0)},
            {"force-delay", INT(FALSE)}}},
        [FORMAT_XCF] = {.procedure = "gimp-xcf-save"},
        [FORMAT_PSD] = {"file-psd-save", .settings = {
            {"compression", INT(0)}, {"fill-order", INT(0)}}},
        [FORMAT_JPEG] = {"file-jpeg-save", .settings = {
            {"quality", REAL(quality / 100.0)}, {"smoothing", REAL(0)}, {"optimize", INT(TRUE)},
            {"progressive", INT(FALSE)}, {"comment", TEXT(comment)},
            {"subsmp", INT(JPEG_FULL_CHROMA)}, {"baseline", INT(TRUE)}, {"restart", INT(0)},
            {"dct", INT(JPEG_INTEGER_DCT)}}},
        [FORMAT_BMP] = {.procedure = "file-bmp-save"},
        [FORMAT_PNM] = {"file-pnm-save", .settings = {{"raw", INT(TRUE)}}},
    };
    return savers[format];
}
// clang-format on

gboolean host_save(ItemId layer, Saving saving, const char *absolute_path, GError **error)
{
    const ImageId image = gimp_item_get_image(layer);
    g_autofree char *comment = metadata_comment(image);
    const Saver saver = saver_for(saving.format, saving.quality, comment);
    g_autofree char *name =
        saver.takes_uri ? g_filename_to_uri(absolute_path, NULL, NULL) : g_strdup(absolute_path);
    GimpParam arguments[COMMON_ARGUMENTS + MOST_SETTINGS] = {
        INT(GIMP_RUN_NONINTERACTIVE),
        {GIMP_PDB_IMAGE, {.d_image = image}},
        {GIMP_PDB_DRAWABLE, {.d_drawable = layer}},
        TEXT(name),
        TEXT(name),
    };
    int n_arguments = COMMON_ARGUMENTS, n_values = 0;
    for (const Setting *setting = saver.settings; setting->name; setting++)
        arguments[n_arguments++] = setting->value;
    GimpParam *values = gimp_run_procedure2(saver.procedure, &n_values, n_arguments, arguments);
    const gboolean ok = values[0].data.d_status == GIMP_PDB_SUCCESS;
    gimp_destroy_params(values, n_values);
    return ok || FAIL(error, MATTING_ERROR_INPUT, "%s", gimp_get_pdb_error());
}

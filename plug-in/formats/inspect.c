/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/inspect.h"

#include "formats/gif.h"
#include "formats/jpeg.h"
#include "formats/png.h"
#include "formats/psd.h"
#include "formats/rasters.h"
#include "formats/tiff.h"
#include "formats/webp.h"
#include "formats/xcf.h"

#include <glib/gstdio.h>

/* Cameras' raw files start as TIFF does, but other programs develop them for GIMP. */
static const char *const raw_endings[] = {".3fr", ".arw", ".cr2", ".dng", ".erf", ".iiq",
                                          ".nef", ".nrw", ".pef", ".sr2", ".srw", NULL};

static Format recognise(const Reader *file, const char *path)
{
    static const struct {
        Format format;
        const char *start;
    } signatures[] = {
        {FORMAT_PNG, "\x89PNG"}, {FORMAT_JPEG, "\xFF\xD8"}, {FORMAT_TIFF, "II*"},
        {FORMAT_TIFF, "II+"},    {FORMAT_GIF, "GIF8"},      {FORMAT_XCF, "gimp xcf "},
        {FORMAT_PSD, "8BPS"},    {FORMAT_BMP, "BM"},
    };
    const char *dot = strrchr(path, '.');
    g_autofree char *ending = g_ascii_strdown(dot ? dot : "", -1);
    if (g_strv_contains(raw_endings, ending))
        return FORMAT_OTHER;
    for (size_t i = 0; i < G_N_ELEMENTS(signatures); i++)
        if (reader_has_at(file, 0, signatures[i].start))
            return signatures[i].format;
    if (reader_has_at(file, 0, "MM") &&
        (reader_has_at(file, 3, "*") || reader_has_at(file, 3, "+")))
        return FORMAT_TIFF;
    if (reader_has_at(file, 0, "RIFF") && reader_has_at(file, 8, "WEBP"))
        return FORMAT_WEBP;
    if (pnm_is_one(file))
        return FORMAT_PNM;
    return g_str_equal(ending, ".tga") ? FORMAT_TGA : FORMAT_OTHER;
}

static Flaw find_flaw(Reader file, const char *path, Inspection *inspection)
{
    switch (inspection->format) {
    case FORMAT_PNG:
        return png_find_flaw(file);
    case FORMAT_TIFF:
        return tiff_find_flaw(path, inspection);
    case FORMAT_WEBP:
        return webp_find_flaw(file, inspection);
    case FORMAT_XCF:
        return xcf_find_flaw(file);
    case FORMAT_PSD:
        return psd_find_flaw(file);
    case FORMAT_JPEG:
        return jpeg_find_flaw(file, inspection);
    case FORMAT_BMP:
        return bmp_find_flaw(file);
    case FORMAT_PNM:
        return pnm_find_flaw(file);
    case FORMAT_GIF:
        return gif_find_flaw(file);
    case FORMAT_TGA:
        return tga_find_flaw(file);
    default:
        return FLAW_NONE;
    }
}

static Reader reader_of(GMappedFile *file)
{
    return (Reader){.bytes = (const guint8 *)g_mapped_file_get_contents(file),
                    .size = g_mapped_file_get_length(file)};
}

gboolean inspect_file(const char *path, Inspection *inspection, GError **error)
{
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, error);
    if (!mapped)
        return FALSE;
    const Reader file = reader_of(mapped);
    *inspection = (Inspection){.format = recognise(&file, path)};
    inspection->flaw = file.size ? find_flaw(file, path, inspection) : FLAW_TRUNCATED;
    return TRUE;
}

gboolean amend_file(const char *path, Format format, GBytes *profile)
{
    if (format == FORMAT_TIFF && profile)
        return tiff_set_profile(path, profile);
    if (format != FORMAT_JPEG && !(profile && (format == FORMAT_PNG || format == FORMAT_WEBP)))
        return TRUE;

    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, NULL);
    if (!mapped)
        return FALSE;
    const Reader file = reader_of(mapped);
    if (format == FORMAT_JPEG && !jpeg_needs_amending(file, profile))
        return TRUE;
    GBytes *(*const rewrite[])(Reader, GBytes *) = {
        [FORMAT_PNG] = png_with_profile,
        [FORMAT_WEBP] = webp_with_profile,
        [FORMAT_JPEG] = jpeg_amended,
    };
    g_autoptr(GBytes) amended = rewrite[format](file, profile);
    g_clear_pointer(&mapped, g_mapped_file_unref);
    /* Some versions of GLib would leave the end of a longer file. */
    return amended && g_unlink(path) == 0 &&
           g_file_set_contents_full(path, g_bytes_get_data(amended, NULL),
                                    (gssize)g_bytes_get_size(amended), G_FILE_SET_CONTENTS_NONE,
                                    0666, NULL);
}

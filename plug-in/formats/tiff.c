/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/tiff.h"

#include <tiffio.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TIFF, TIFFClose)

static TIFF *open_quietly(const char *path, const char *mode)
{
    TIFFSetWarningHandler(NULL);
    TIFFSetErrorHandler(NULL);
    return TIFFOpen(path, mode);
}

static uint16_t short_field(TIFF *tiff, uint32_t tag, uint16_t fallback)
{
    uint16_t value = 0;
    return TIFFGetField(tiff, tag, &value) ? value : fallback;
}

/* Strips and tiles are both pieces here. */
static Flaw read_pieces(TIFF *tiff)
{
    const gboolean is_tiled = TIFFIsTiled(tiff);
    const uint32_t count = is_tiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    const uint64_t file_size = TIFFGetSizeProc(tiff)(TIFFClientdata(tiff));
    for (uint32_t i = 0; i < count; i++)
        if (TIFFGetStrileOffset(tiff, i) + TIFFGetStrileByteCount(tiff, i) > file_size)
            return FLAW_TRUNCATED;

    if (short_field(tiff, TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_JPEG)
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    const tmsize_t size = is_tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    g_autofree void *piece = g_try_malloc((size_t)size);
    for (uint32_t i = 0; piece && i < count; i++)
        if ((is_tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, i, piece, size) < 0)
            return FLAW_CORRUPT;
    return FLAW_NONE;
}

/* GIMP has libtiff turn rare kinds of colour into bytes, and reads those at the file's depth. */
static Flaw judge_colours(TIFF *tiff)
{
    const gboolean is_deep = short_field(tiff, TIFFTAG_BITSPERSAMPLE, 1) > 8;
    uint32_t size = 0;
    void *profile = NULL;
    switch (short_field(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK)) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_RGB:
    case PHOTOMETRIC_PALETTE:
        return FLAW_NONE;
    case PHOTOMETRIC_SEPARATED:
        return TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &size, &profile) ? FLAW_NONE
                                                                       : FLAW_UNTAGGED_CMYK;
    case PHOTOMETRIC_CIELAB:
        return is_deep ? FLAW_LAB : FLAW_NONE;
    case PHOTOMETRIC_ICCLAB:
    case PHOTOMETRIC_ITULAB:
        return FLAW_LAB;
    default:
        return is_deep ? FLAW_ODD_CHANNELS : FLAW_NONE;
    }
}

/* GIMP takes the first extra sample for alpha, whatever the file says. */
static Flaw judge_extra_samples(TIFF *tiff, Inspection *inspection)
{
    uint16_t count = 0, *kinds = NULL;
    if (!TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds) || count == 0)
        return FLAW_NONE;
    inspection->has_spare_channel = kinds[0] == EXTRASAMPLE_UNSPECIFIED;
    for (size_t i = 1; inspection->has_spare_channel && i < count; i++)
        if (kinds[i] != EXTRASAMPLE_UNSPECIFIED)
            return FLAW_ODD_CHANNELS;
    return FLAW_NONE;
}

Flaw tiff_find_flaw(const char *path, Inspection *inspection)
{
    /* Most programs write the directory last, so it is the first thing to go. */
    g_autoptr(TIFF) tiff = open_quietly(path, "r");
    if (!tiff)
        return FLAW_TRUNCATED;
    Flaw flaw = judge_colours(tiff);
    if (!flaw)
        flaw = judge_extra_samples(tiff, inspection);
    return flaw ? flaw : read_pieces(tiff);
}

static gboolean has_profile(const char *path, GBytes *wanted)
{
    uint32_t size = 0;
    void *data = NULL;
    g_autoptr(TIFF) tiff = open_quietly(path, "r");
    if (!tiff || !TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &size, &data))
        return FALSE;
    g_autoptr(GBytes) own = g_bytes_new_static(data, size);
    return g_bytes_equal(own, wanted);
}

gboolean tiff_set_profile(const char *path, GBytes *profile)
{
    if (has_profile(path, profile))
        return TRUE;
    g_autoptr(TIFF) tiff = open_quietly(path, "r+");
    return tiff &&
           TIFFSetField(tiff, TIFFTAG_ICCPROFILE, (uint32_t)g_bytes_get_size(profile),
                        g_bytes_get_data(profile, NULL)) &&
           TIFFRewriteDirectory(tiff);
}

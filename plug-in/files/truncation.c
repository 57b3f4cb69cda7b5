/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/truncation.h"

#include <string.h>

typedef struct {
    const guint8 *bytes;
    size_t size;
    gboolean is_little_endian;
} File;

static gboolean has_at(File file, size_t at, const char *text)
{
    return at + strlen(text) <= file.size && memcmp(file.bytes + at, text, strlen(text)) == 0;
}

/* Bytes past the end read as 0. */
static size_t byte_at(File file, size_t at)
{
    return at < file.size ? file.bytes[at] : 0;
}

static size_t number_at(File file, size_t at, size_t count)
{
    size_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | byte_at(file, at + (file.is_little_endian ? count - 1 - i : i));
    return value;
}

/* Chunks of length, type, data and checksum, up to IEND. */
static gboolean png_is_whole(File file)
{
    for (size_t at = 8; at < file.size; at += 12 + MIN(number_at(file, at, 4), file.size))
        if (has_at(file, at + 4, "IEND"))
            return TRUE;
    return FALSE;
}

/* Segments are skipped by their length, since a thumbnail inside one has its own end marker. */
static gboolean jpeg_is_whole(File file)
{
    for (size_t at = 2; at + 1 < file.size; at++) {
        const size_t marker = file.bytes[at] == 0xFF ? file.bytes[at + 1] : 0;
        if (marker == 0xD9)
            return TRUE;
        if (marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > 0xD8))
            at += 1 + number_at(file, at + 2, 2);
    }
    return FALSE;
}

static gboolean gif_is_whole(File file)
{
    size_t end = file.size;
    while (file.bytes[end - 1] == 0)
        end--;
    return file.bytes[end - 1] == ';';
}

static gboolean bmp_is_whole(File file)
{
    return number_at(file, 2, 4) <= file.size;
}

static double pnm_number(File file, size_t *at)
{
    for (gboolean in_comment = FALSE; *at < file.size; (*at)++) {
        in_comment = file.bytes[*at] == '#' || (in_comment && file.bytes[*at] != '\n');
        if (!in_comment && g_ascii_isdigit(file.bytes[*at]))
            break;
    }
    double number = 0;
    for (; *at < file.size && g_ascii_isdigit(file.bytes[*at]); (*at)++)
        number = 10 * number + (file.bytes[*at] - '0');
    return number;
}

/* P2 and P3 spell their samples out; P3 and P6 have colour. */
static gboolean pnm_is_whole(File file, int kind)
{
    size_t at = 2;
    const double width = pnm_number(file, &at);
    const double samples = width * pnm_number(file, &at) * (kind % 3 ? 1 : 3);
    const int depth = pnm_number(file, &at) > 255 ? 2 : 1;
    if (kind > 3)
        return (double)at + 1 + samples * depth <= (double)file.size;

    size_t count = 0;
    for (at++; at < file.size; at++)
        count += g_ascii_isdigit(file.bytes[at]) && !g_ascii_isdigit(file.bytes[at - 1]);
    return (double)count >= samples;
}

/* The last of the shorts or longs in a directory entry, which holds them or says where they are. */
static size_t tiff_last_value(File file, size_t entry)
{
    const size_t size = number_at(file, entry + 2, 2) == 3 ? 2 : 4;
    const size_t count = number_at(file, entry + 4, 4);
    const size_t first = count * size <= 4 ? entry + 8 : number_at(file, entry + 8, 4);
    return number_at(file, first + (count - 1) * size, size);
}

/* The first picture's last strip or tile must end within the file. */
static gboolean tiff_is_whole(File file)
{
    enum {
        STRIP_OFFSETS = 273,
        STRIP_SIZES = 279,
        TILE_OFFSETS = 324,
        TILE_SIZES = 325
    };
    const size_t directory = number_at(file, 4, 4), entries = number_at(file, directory, 2);
    size_t end = 0;
    for (size_t i = 0; i < entries; i++) {
        const size_t entry = directory + 2 + 12 * i, tag = number_at(file, entry, 2);
        if (tag == STRIP_OFFSETS || tag == STRIP_SIZES || tag == TILE_OFFSETS || tag == TILE_SIZES)
            end += tiff_last_value(file, entry);
    }
    return directory < file.size && end <= file.size;
}

gboolean file_is_truncated(const guint8 *bytes, size_t size)
{
    File file = {bytes, size, FALSE};
    file.is_little_endian = has_at(file, 0, "BM") || has_at(file, 0, "II");
    const int pnm_kind = has_at(file, 0, "P") ? (int)byte_at(file, 1) - '0' : 0;
    if (has_at(file, 0, "\x89PNG"))
        return !png_is_whole(file);
    if (has_at(file, 0, "\xFF\xD8"))
        return !jpeg_is_whole(file);
    if ((has_at(file, 0, "II") || has_at(file, 0, "MM")) && number_at(file, 2, 2) == 42)
        return !tiff_is_whole(file);
    if (has_at(file, 0, "GIF8"))
        return !gif_is_whole(file);
    if (has_at(file, 0, "BM"))
        return !bmp_is_whole(file);
    if (pnm_kind == 2 || pnm_kind == 3 || pnm_kind == 5 || pnm_kind == 6)
        return !pnm_is_whole(file, pnm_kind);
    return FALSE;
}

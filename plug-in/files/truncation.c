/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/truncation.h"

#include <string.h>

typedef struct {
    const guint8 *bytes;
    size_t size;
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

static size_t big_endian(File file, size_t at, size_t count)
{
    size_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | byte_at(file, at + i);
    return value;
}

/* Chunks of length, type, data and checksum, up to IEND. */
static gboolean png_is_whole(File file)
{
    for (size_t at = 8; at < file.size; at += 12 + MIN(big_endian(file, at, 4), file.size))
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
            at += 1 + big_endian(file, at + 2, 2);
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
    return GUINT32_SWAP_LE_BE((guint32)big_endian(file, 2, 4)) <= file.size;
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

static gboolean pnm_is_whole(File file, int channels)
{
    size_t at = 2;
    const double width = pnm_number(file, &at);
    const double height = pnm_number(file, &at);
    const int depth = pnm_number(file, &at) > 255 ? 2 : 1;
    return (double)at + 1 + width * height * channels * depth <= (double)file.size;
}

gboolean file_is_truncated(const guint8 *bytes, size_t size)
{
    const File file = {bytes, size};
    if (has_at(file, 0, "\x89PNG"))
        return !png_is_whole(file);
    if (has_at(file, 0, "\xFF\xD8"))
        return !jpeg_is_whole(file);
    if (has_at(file, 0, "GIF8"))
        return !gif_is_whole(file);
    if (has_at(file, 0, "BM"))
        return !bmp_is_whole(file);
    if (has_at(file, 0, "P5") || has_at(file, 0, "P6"))
        return !pnm_is_whole(file, bytes[1] == '5' ? 1 : 3);
    return FALSE;
}

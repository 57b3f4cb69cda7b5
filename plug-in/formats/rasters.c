/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/rasters.h"

#include <math.h>

enum {
    BMP_ROWS_AT = 10,
    BMP_OLDEST_HEADER = 12, /* its size: the sides have 16 bits, and there is no compression */
    BMP_RUNS_OF_8 = 1,
    BMP_RUNS_OF_4 = 2,
    BMP_ROW_END = 0,
    BMP_END = 1,
    BMP_JUMP = 2,

    TGA_HEADER = 18,
    TGA_HAS_RUNS = 8,
    TGA_REPEATS = 0x80,
};

/* Pairs of a count and a colour. After a count of 0 comes a command, or so many single pixels. */
static double count_bmp_rows(Reader *file, guint64 depth)
{
    double rows = 0;
    for (guint64 count = 1, next = 0; !file->has_run_out && (count || next != BMP_END);) {
        count = reader_take(file, 1);
        next = reader_take(file, 1);
        if (count == 0 && next == BMP_ROW_END)
            rows++;
        if (count == 0 && next >= BMP_JUMP)
            reader_skip(file, next == BMP_JUMP ? 2 : (next * depth + 15) / 16 * 2);
    }
    return rows;
}

Flaw bmp_find_flaw(Reader file)
{
    file.is_little_endian = TRUE;
    const guint64 rows_at = reader_take_at(&file, BMP_ROWS_AT, 4);
    const gboolean is_oldest = reader_take(&file, 4) == BMP_OLDEST_HEADER;
    const double width = (double)reader_take(&file, is_oldest ? 2 : 4);
    const double height = fabs((double)(gint32)reader_take(&file, is_oldest ? 2 : 4));
    reader_skip(&file, 2);
    const guint64 depth = reader_take(&file, 2);
    const guint64 compression = is_oldest ? 0 : reader_take(&file, 4);
    reader_seek(&file, rows_at);
    if (compression == BMP_RUNS_OF_8 || compression == BMP_RUNS_OF_4)
        return reader_flaw(&file, count_bmp_rows(&file, depth) <= height);
    reader_skip_many(&file, height * 4 * ceil(width * (double)depth / 32));
    return reader_flaw(&file, TRUE);
}

Flaw tga_find_flaw(Reader file)
{
    file.is_little_endian = TRUE;
    const guint64 name_size = reader_take(&file, 1), has_palette = reader_take(&file, 1);
    const guint64 kind = reader_take(&file, 1), colours = reader_take_at(&file, 5, 2);
    const guint64 colour_size = (reader_take(&file, 1) + 7) / 8;
    const guint64 width = reader_take_at(&file, 12, 2), pixels = width * reader_take(&file, 2);
    const guint64 pixel_size = (reader_take(&file, 1) + 7) / 8;
    reader_seek(&file, TGA_HEADER + name_size + (has_palette ? colours * colour_size : 0));
    if (!(kind & TGA_HAS_RUNS)) {
        reader_skip(&file, pixels * pixel_size);
        return reader_flaw(&file, TRUE);
    }

    guint64 seen = 0;
    while (seen < pixels && !file.has_run_out) {
        const guint64 packet = reader_take(&file, 1), count = packet % TGA_REPEATS + 1;
        reader_skip(&file, (packet & TGA_REPEATS ? 1 : count) * pixel_size);
        seen += count;
    }
    return reader_flaw(&file, seen == pixels);
}

gboolean pnm_is_one(const Reader *file)
{
    return file->size > 2 && file->bytes[0] == 'P' && file->bytes[1] &&
           strchr("123456fF", file->bytes[1]) &&
           (g_ascii_isspace(file->bytes[2]) || file->bytes[2] == '#');
}

/* Skips spaces and comments. */
static void find_word(Reader *file)
{
    for (gboolean in_comment = FALSE; file->at < file->size; file->at++) {
        const guint8 byte = file->bytes[file->at];
        in_comment = byte == '#' || (in_comment && byte != '\n');
        if (!in_comment && !g_ascii_isspace(byte))
            return;
    }
    file->has_run_out = TRUE;
}

/* NaN if the word is no whole number. */
static double take_number(Reader *file)
{
    double number = 0;
    for (find_word(file); file->at < file->size; file->at++) {
        const guint8 byte = file->bytes[file->at];
        if (g_ascii_isspace(byte) || byte == '#')
            break;
        number = g_ascii_isdigit(byte) ? 10 * number + (byte - '0') : NAN;
    }
    return number;
}

/* P1 to P3 spell their samples out, and those of P1 need no space between them. */
static gboolean skip_spelt_samples(Reader *file, double count, gboolean are_bits)
{
    for (size_t i = 0; (double)i < count && !file->has_run_out; i++) {
        if (are_bits) {
            find_word(file);
            reader_skip(file, 1);
        } else if (isnan(take_number(file))) {
            return FALSE;
        }
    }
    return TRUE;
}

Flaw pnm_find_flaw(Reader file)
{
    const int kind = (int)reader_take_at(&file, 1, 1);
    const gboolean are_bits = kind == '1' || kind == '4', are_floats = g_ascii_isalpha(kind);
    const double width = take_number(&file), height = take_number(&file);
    const double samples = width * height * (strchr("36F", kind) ? 3 : 1);
    const double most = are_bits ? 1 : take_number(&file);
    if (!isfinite(samples))
        return reader_flaw(&file, FALSE);
    if (kind <= '3')
        return reader_flaw(&file, skip_spelt_samples(&file, samples, are_bits));

    const double whole_size = most > G_MAXUINT8 ? 2 : 1, size = are_floats ? 4 : whole_size;
    reader_skip_many(&file, 1 + (are_bits ? ceil(width / 8) * height : samples * size));
    return reader_flaw(&file, TRUE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/gif.h"

enum {
    SCREEN_FLAGS_AT = 10,
    HAS_PALETTE = 0x80,
    EXTENSION = '!',
    FRAME = ',',
    LONGEST_CODE = 12,
};

static void skip_palette(Reader *file, guint64 flags)
{
    if (flags & HAS_PALETTE)
        reader_skip(file, 3U << ((flags & 7) + 1));
}

/* Data comes in blocks, each after a byte for its length, up to an empty one. */
static GByteArray *take_blocks(Reader *file)
{
    GByteArray *data = g_byte_array_new();
    for (guint size = 0; (size = (guint)reader_take(file, 1));) {
        reader_skip(file, size);
        if (!file->has_run_out)
            g_byte_array_append(data, file->bytes + file->at - size, size);
    }
    return data;
}

static size_t bits_at(const GByteArray *data, size_t at, size_t count)
{
    size_t window = 0;
    for (size_t i = 0; i < 3 && at / 8 + i < data->len; i++)
        window |= (size_t)data->data[at / 8 + i] << 8 * i;
    return window >> at % 8 & ((1U << count) - 1);
}

/* How many pixels the LZW codes stand for, up to the first that is undefined. For that, the lengths
 * of the dictionary's strings are enough. */
static guint64 count_pixels(const GByteArray *data, size_t pixel_bits)
{
    const size_t clear = 1U << pixel_bits, end = clear + 1;
    guint16 lengths[1 << LONGEST_CODE];
    size_t defined = end + 1, width = pixel_bits + 1, last_length = 0;
    guint64 pixels = 0;
    for (size_t at = 0; at + width <= 8 * (size_t)data->len;) {
        const size_t code = bits_at(data, at, width);
        at += width;
        if (code == clear) {
            defined = end + 1, width = pixel_bits + 1, last_length = 0;
            continue;
        }
        if (last_length && defined < G_N_ELEMENTS(lengths))
            lengths[defined++] = (guint16)(last_length + 1);
        if (code == end || code >= defined)
            break;
        last_length = code < clear ? 1 : lengths[code];
        pixels += last_length;
        if (defined >= 1U << width && width < LONGEST_CODE)
            width++;
    }
    return pixels;
}

Flaw gif_find_flaw(Reader file)
{
    file.is_little_endian = TRUE;
    const guint64 flags = reader_take_at(&file, SCREEN_FLAGS_AT, 1);
    reader_skip(&file, 2);
    skip_palette(&file, flags);
    for (guint64 kind = 0; !file.has_run_out && (kind = reader_take(&file, 1)) != FRAME;)
        if (kind == EXTENSION) {
            reader_skip(&file, 1);
            g_byte_array_unref(take_blocks(&file));
        }

    reader_skip(&file, 4);
    const guint64 width = reader_take(&file, 2), height = reader_take(&file, 2);
    skip_palette(&file, reader_take(&file, 1));
    const size_t pixel_bits = reader_take(&file, 1);
    g_autoptr(GByteArray) data = take_blocks(&file);
    return reader_flaw(&file, pixel_bits < LONGEST_CODE &&
                                  count_pixels(data, pixel_bits) >= width * height);
}

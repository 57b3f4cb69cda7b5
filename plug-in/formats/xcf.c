/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/xcf.h"

#include "formats/inflation.h"

enum {
    VERSION_AT = 10,
    SIZE_AT = 14,
    FIRST_WITH_PRECISION = 4,
    FIRST_WITH_LONG_POINTERS = 11,
    PROPERTY_COMPRESSION = 17,
    TILE_SIDE = 64,
    MOST_PIXEL_BYTES = 32,
};

typedef enum {
    COMPRESSION_NONE,
    COMPRESSION_RUNS,
    COMPRESSION_ZLIB,
} Compression;

typedef struct {
    Reader file;
    size_t pointer_size;
    Compression compression;
} Xcf;

static void skip_properties(Xcf *xcf)
{
    Reader *file = &xcf->file;
    for (guint64 type = 1; type;) {
        type = reader_take(file, 4);
        const guint64 size = reader_take(file, 4), end = file->at + size;
        if (type == PROPERTY_COMPRESSION)
            xcf->compression = (Compression)reader_take(file, 1);
        reader_seek(file, end);
    }
}

/* Goes where the next pointer leads, and gives the way back; 0 if the pointer is null. */
static size_t follow(Xcf *xcf)
{
    const guint64 pointer = reader_take(&xcf->file, xcf->pointer_size);
    const size_t back = xcf->file.at;
    if (pointer)
        reader_seek(&xcf->file, pointer);
    return pointer ? back : 0;
}

/* One byte of each of a tile's pixels, as runs of one value and runs of differing ones. */
static gboolean skip_runs(Reader *file, guint64 pixels)
{
    guint64 seen = 0;
    while (seen < pixels && !file->has_run_out) {
        const guint64 code = reader_take(file, 1);
        const gboolean repeats = code < 128;
        const guint64 brief = repeats ? code + 1 : 256 - code;
        const guint64 count = brief == 128 ? reader_take(file, 2) : brief;
        reader_skip(file, repeats ? 1 : count);
        seen += count;
    }
    return seen == pixels;
}

static gboolean check_tile(Xcf *xcf, guint64 pixels, guint64 pixel_bytes)
{
    Reader *file = &xcf->file;
    if (xcf->compression == COMPRESSION_ZLIB) {
        Inflation tile;
        inflation_start(&tile);
        inflation_feed(&tile, file->bytes + file->at, file->size - file->at);
        file->has_run_out |= tile.status == Z_OK;
        return inflation_end(&tile, (double)(pixels * pixel_bytes));
    }
    if (xcf->compression == COMPRESSION_NONE)
        reader_skip(file, pixels * pixel_bytes);
    for (guint64 i = 0; xcf->compression == COMPRESSION_RUNS && i < pixel_bytes; i++)
        if (!skip_runs(file, pixels))
            return FALSE;
    return TRUE;
}

/* A level may have no tiles at all, but not only some. */
static gboolean check_level(Xcf *xcf, guint64 pixel_bytes)
{
    const guint64 width = reader_take(&xcf->file, 4), height = reader_take(&xcf->file, 4);
    for (guint64 y = 0; y < height; y += TILE_SIDE)
        for (guint64 x = 0; x < width; x += TILE_SIDE) {
            const size_t back = follow(xcf);
            if (!back)
                return x == 0 && y == 0;
            if (!check_tile(xcf, MIN(TILE_SIDE, width - x) * MIN(TILE_SIDE, height - y),
                            pixel_bytes))
                return FALSE;
            reader_seek(&xcf->file, back);
        }
    return TRUE;
}

/* A layer or channel, from its name on. Only the first level of its hierarchy holds pixels. */
static gboolean check_drawable(Xcf *xcf)
{
    reader_skip(&xcf->file, reader_take(&xcf->file, 4));
    skip_properties(xcf);
    const size_t back = follow(xcf);
    reader_skip(&xcf->file, 8);
    const guint64 pixel_bytes = reader_take(&xcf->file, 4);
    const gboolean is_sound =
        back && pixel_bytes <= MOST_PIXEL_BYTES && follow(xcf) && check_level(xcf, pixel_bytes);
    reader_seek(&xcf->file, back);
    return is_sound;
}

static gboolean check_channel(Xcf *xcf)
{
    reader_skip(&xcf->file, 8);
    return check_drawable(xcf);
}

static gboolean check_layer(Xcf *xcf)
{
    reader_skip(&xcf->file, 12);
    return check_drawable(xcf) && (!follow(xcf) || check_channel(xcf));
}

static gboolean check_list(Xcf *xcf, gboolean (*check)(Xcf *))
{
    for (size_t back = 0; (back = follow(xcf)); reader_seek(&xcf->file, back))
        if (!check(xcf))
            return FALSE;
    return TRUE;
}

Flaw xcf_find_flaw(Reader file)
{
    /* "v011", or "file" for 0. */
    int version = 0;
    for (size_t at = VERSION_AT; at < SIZE_AT - 1; at++)
        version = 10 * version + MAX(g_ascii_digit_value((char)reader_take_at(&file, at, 1)), 0);
    reader_seek(&file, SIZE_AT + (version >= FIRST_WITH_PRECISION ? 16 : 12));

    Xcf xcf = {file, version >= FIRST_WITH_LONG_POINTERS ? 8 : 4, COMPRESSION_NONE};
    skip_properties(&xcf);
    const gboolean is_sound = check_list(&xcf, check_layer) && check_list(&xcf, check_channel);
    return reader_flaw(&xcf.file, is_sound);
}

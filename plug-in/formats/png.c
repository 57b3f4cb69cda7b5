/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/png.h"

#include "formats/inflation.h"

enum {
    SIGNATURE_SIZE = 8,
    WORD = 4, /* the size of a length, a type and a checksum */
};

typedef struct {
    const guint8 *start, *data;
    size_t size; /* of the data */
    guint64 checksum;
} Chunk;

/* FALSE if the file ends within it. */
static gboolean take_chunk(Reader *file, Chunk *chunk)
{
    chunk->start = file->bytes + file->at;
    chunk->size = reader_take(file, WORD);
    reader_skip(file, WORD);
    chunk->data = file->bytes + file->at;
    reader_skip(file, chunk->size);
    chunk->checksum = reader_take(file, WORD);
    return !file->has_run_out;
}

static gboolean is_type(Chunk chunk, const char *type)
{
    return memcmp(chunk.start + WORD, type, WORD) == 0;
}

/* Readers skip a damaged chunk whose type starts in lower case. These change the picture even so.
 */
static gboolean matters(Chunk chunk)
{
    return !g_ascii_islower(chunk.start[WORD]) || is_type(chunk, "iCCP") ||
           is_type(chunk, "tRNS") || is_type(chunk, "eXIf");
}

/* Each row has a byte for its filter. Interlacing only adds to that. */
static double size_of_rows(Chunk header)
{
    static const int channels[8] = {1, 0, 3, 1, 2, 0, 4, 0};
    Reader fields = {.bytes = header.data, .size = header.size};
    const double width = (double)reader_take(&fields, 4), height = (double)reader_take(&fields, 4);
    const double depth = (double)reader_take(&fields, 1);
    return height * (1 + width * depth * channels[reader_take(&fields, 1) % 8] / 8);
}

Flaw png_find_flaw(Reader file)
{
    Inflation rows;
    inflation_start(&rows);
    double size = 0;
    gboolean is_sound = TRUE;
    reader_seek(&file, SIGNATURE_SIZE);
    for (Chunk chunk; is_sound && take_chunk(&file, &chunk) && !is_type(chunk, "IEND");) {
        is_sound =
            !matters(chunk) || crc32_z(0, chunk.start + WORD, WORD + chunk.size) == chunk.checksum;
        if (is_type(chunk, "IHDR"))
            size = size_of_rows(chunk);
        if (is_type(chunk, "IDAT"))
            inflation_feed(&rows, chunk.data, chunk.size);
    }
    return reader_flaw(&file, inflation_end(&rows, size) && is_sound);
}

static void append_word(GString *file, size_t value)
{
    const guint32 word = GUINT32_TO_BE((guint32)value);
    g_string_append_len(file, (const char *)&word, WORD);
}

static gboolean append_profile(GString *file, GBytes *profile)
{
    /* The type, the profile's name and its end, and 0 for zlib. */
    static const char head[] = "iCCPICC profile\0";
    uLongf size = compressBound(g_bytes_get_size(profile));
    g_autofree guint8 *chunk = g_malloc(sizeof head + size);
    memcpy(chunk, head, sizeof head);
    if (compress(chunk + sizeof head, &size, g_bytes_get_data(profile, NULL),
                 g_bytes_get_size(profile)) != Z_OK)
        return FALSE;
    size += sizeof head;
    append_word(file, size - WORD);
    g_string_append_len(file, (const char *)chunk, (gssize)size);
    append_word(file, crc32_z(0, chunk, size));
    return TRUE;
}

GBytes *png_with_profile(Reader file, GBytes *profile)
{
    g_autoptr(GString) tagged = g_string_sized_new(file.size + g_bytes_get_size(profile));
    g_string_append_len(tagged, (const char *)file.bytes, SIGNATURE_SIZE);
    reader_seek(&file, SIGNATURE_SIZE);
    for (Chunk chunk; take_chunk(&file, &chunk);) {
        if (!is_type(chunk, "iCCP") && !is_type(chunk, "sRGB"))
            g_string_append_len(tagged, (const char *)chunk.start,
                                file.bytes + file.at - chunk.start);
        if (is_type(chunk, "IHDR") && !append_profile(tagged, profile))
            return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&tagged));
}

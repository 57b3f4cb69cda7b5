/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a file's bytes in turn. Past the end they read as 0, and that is remembered. */
#pragma once

#include "formats/format.h"

#include <string.h>

typedef struct {
    const guint8 *bytes;
    size_t size, at;
    gboolean is_little_endian, has_run_out;
} Reader;

static inline void reader_seek(Reader *reader, guint64 at)
{
    reader->has_run_out |= at > reader->size;
    reader->at = (size_t)MIN(at, reader->size);
}

static inline void reader_skip(Reader *reader, guint64 count)
{
    reader_seek(reader, count > reader->size ? count : reader->at + count);
}

/* For sizes that are products of a header's numbers, and could overflow. */
static inline void reader_skip_many(Reader *reader, double count)
{
    reader_skip(reader, count > (double)reader->size ? G_MAXUINT64 : (guint64)count);
}

/* An unsigned number of up to 8 bytes. */
static inline guint64 reader_take(Reader *reader, size_t count)
{
    const guint8 *bytes = reader->bytes + reader->at;
    guint64 value = 0;
    reader_skip(reader, count);
    for (size_t i = 0; i < count && !reader->has_run_out; i++)
        value = value << 8 | bytes[reader->is_little_endian ? count - 1 - i : i];
    return value;
}

static inline guint64 reader_take_at(Reader *reader, size_t at, size_t count)
{
    reader_seek(reader, at);
    return reader_take(reader, count);
}

static inline gboolean reader_has_at(const Reader *reader, size_t at, const char *text)
{
    return at + strlen(text) <= reader->size && memcmp(reader->bytes + at, text, strlen(text)) == 0;
}

static inline Flaw reader_flaw(const Reader *reader, gboolean is_sound)
{
    if (reader->has_run_out)
        return FLAW_TRUNCATED;
    return is_sound ? FLAW_NONE : FLAW_CORRUPT;
}

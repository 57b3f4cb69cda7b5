/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/inflation.h"

void inflation_start(Inflation *inflation)
{
    *inflation = (Inflation){0};
    inflation->status = inflateInit(&inflation->stream);
}

void inflation_feed(Inflation *inflation, const guint8 *bytes, size_t size)
{
    guint8 discarded[1 << 16];
    z_stream *stream = &inflation->stream;
    stream->next_in = bytes;
    stream->avail_in = (uInt)MIN(size, G_MAXUINT);
    while (inflation->status == Z_OK && stream->avail_in) {
        stream->next_out = discarded;
        stream->avail_out = sizeof discarded;
        inflation->status = inflate(stream, Z_NO_FLUSH);
    }
    stream->next_out = NULL;
}

gboolean inflation_end(Inflation *inflation, double least_size)
{
    const gboolean is_whole =
        inflation->status == Z_STREAM_END && (double)inflation->stream.total_out >= least_size;
    inflateEnd(&inflation->stream);
    return is_whole;
}

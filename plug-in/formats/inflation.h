/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checking a zlib stream, which may come in pieces, without keeping what it holds. */
#pragma once

#include <glib.h>

#define ZLIB_CONST
#include <zlib.h>

typedef struct {
    z_stream stream;
    int status;
} Inflation;

void inflation_start(Inflation *inflation);
void inflation_feed(Inflation *inflation, const guint8 *bytes, size_t size);
/* Whether the stream ended with the right checksum, after at least that many bytes. */
gboolean inflation_end(Inflation *inflation, double least_size);

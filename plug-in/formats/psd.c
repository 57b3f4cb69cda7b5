/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/psd.h"

#include <math.h>

enum {
    CHANNELS_AT = 12,
    MODE_CMYK = 4,
    MODE_LAB = 9,
    RESOURCE_PROFILE = 1039,
    RAW = 0,
    RUN_LENGTH = 1,
    NO_RUN = -128,
    TRANSPARENCY = -1, /* the lowest id of a channel that has its layer's size */
};

static guint64 even(guint64 size)
{
    return size + size % 2;
}

/* Each is a signature, an id, a name and data, the last two padded to even lengths. */
static gboolean has_resource(Reader file, size_t end, guint64 wanted)
{
    while (file.at < end && !file.has_run_out) {
        reader_skip(&file, 4);
        if (reader_take(&file, 2) == wanted)
            return TRUE;
        reader_skip(&file, even(reader_take(&file, 1) + 1) - 1);
        reader_skip(&file, even(reader_take(&file, 4)));
    }
    return FALSE;
}

/* PackBits. */
static gboolean fills_row(Reader row, double row_size)
{
    double size = 0;
    while (row.at < row.size) {
        const int code = (int)(gint8)reader_take(&row, 1);
        if (code != NO_RUN) {
            size += ABS(code) + 1;
            reader_skip(&row, code < 0 ? 1 : (guint64)code + 1);
        }
    }
    return size >= row_size && size <= row_size + 1;
}

/* A word for the compression, and with runs the length of each row, come before the rows. */
static gboolean check_rows(Reader *file, guint64 rows, double row_size)
{
    const guint64 compression = reader_take(file, 2);
    if (compression != RUN_LENGTH) {
        reader_skip_many(file, compression == RAW ? (double)rows * row_size : 0);
        return TRUE;
    }
    Reader lengths = *file;
    reader_skip_many(file, 2 * (double)rows);
    for (guint64 i = 0; i < rows && !file->has_run_out; i++) {
        const Reader row = {.bytes = file->bytes + file->at, .size = reader_take(&lengths, 2)};
        reader_skip(file, row.size);
        if (!file->has_run_out && !fills_row(row, row_size))
            return FALSE;
    }
    return TRUE;
}

static double size_of_row(double width, guint64 depth)
{
    return ceil(width * (double)depth / 8);
}

/* A layer's record has its bounds, then an id and a length for each channel, then more. It goes
 * through the channels' data as well, unless that is NULL. */
static gboolean check_layer(Reader *record, Reader *data, guint64 depth)
{
    gint64 bounds[4]; /* top, left, bottom, right */
    gboolean is_sound = TRUE;
    for (size_t i = 0; i < G_N_ELEMENTS(bounds); i++)
        bounds[i] = (gint32)reader_take(record, 4);
    for (guint64 channels = reader_take(record, 2); channels > 0; channels--) {
        const int id = (gint16)reader_take(record, 2);
        const guint64 size = reader_take(record, 4);
        if (!data)
            continue;
        Reader channel = *data;
        reader_skip(data, size);
        if (id >= TRANSPARENCY && bounds[2] > bounds[0] && bounds[3] > bounds[1])
            is_sound &= check_rows(&channel, (guint64)(bounds[2] - bounds[0]),
                                   size_of_row((double)(bounds[3] - bounds[1]), depth));
    }
    reader_skip(record, 12);
    reader_skip(record, reader_take(record, 4));
    return is_sound;
}

/* All the layers' records come first, and then all their data. */
static gboolean check_layers(Reader records, guint64 depth)
{
    const gint16 signed_count = (gint16)(reader_take(&records, 4) ? reader_take(&records, 2) : 0);
    Reader data = records;
    gboolean is_sound = TRUE;
    for (int i = 0; i < ABS(signed_count) && !data.has_run_out; i++)
        check_layer(&data, NULL, depth);
    for (int i = 0; i < ABS(signed_count) && is_sound && !data.has_run_out; i++)
        is_sound = check_layer(&records, &data, depth);
    return is_sound;
}

Flaw psd_find_flaw(Reader file)
{
    if (reader_take_at(&file, strlen("8BPS"), 2) != 1)
        return reader_flaw(&file, TRUE);
    const guint64 channels = reader_take_at(&file, CHANNELS_AT, 2);
    const guint64 rows = channels * reader_take(&file, 4), width = reader_take(&file, 4);
    const guint64 depth = reader_take(&file, 2), mode = reader_take(&file, 2);
    reader_skip(&file, reader_take(&file, 4));

    const guint64 resources = reader_take(&file, 4);
    const gboolean has_profile = has_resource(file, file.at + resources, RESOURCE_PROFILE);
    reader_skip(&file, resources);
    const guint64 layers = reader_take(&file, 4);
    const gboolean are_layers_sound = !layers || check_layers(file, depth);
    reader_skip(&file, layers);
    const gboolean is_sound =
        check_rows(&file, rows, size_of_row((double)width, depth)) && are_layers_sound;

    if (mode == MODE_LAB)
        return FLAW_LAB;
    return mode == MODE_CMYK && !has_profile ? FLAW_UNTAGGED_CMYK : reader_flaw(&file, is_sound);
}

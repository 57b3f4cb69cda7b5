/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/packing.h"

#include "core/vector.h"

#include <gio/gio.h>

static char *heading_of(size_t width, size_t height)
{
    return g_strdup_printf("%zux%zu:", width, height);
}

/* The number of bytes written, or 0. */
static size_t convert(gpointer converter, const guint8 *from, size_t size, guint8 *to, size_t room)
{
    gsize read = 0, written = 0;
    const GConverterResult result = g_converter_convert(
        converter, from, size, to, room, G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
    g_object_unref(converter);
    return result == G_CONVERTER_FINISHED ? written : 0;
}

char *pack(const MattingTrimap *bytes)
{
    const int fastest = 1;
    const size_t count = bytes->width * bytes->height, room = count + count / 4 + 64;
    g_autofree guint8 *deflated = g_try_malloc(room);
    const size_t size = deflated
                            ? convert(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, fastest),
                                      bytes->marks, count, deflated, room)
                            : 0;
    g_autofree char *heading = heading_of(bytes->width, bytes->height);
    g_autofree char *letters = size ? g_base64_encode(deflated, size) : NULL;
    return letters ? g_strconcat(heading, letters, NULL) : NULL;
}

char *pack_plane(const MattingPlane *plane)
{
    g_autoptr(MattingTrimap) bytes = matting_trimap_new(plane->width, plane->height, NULL);
    if (!bytes)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < plane->width * plane->height; i++)
        bytes->marks[i] = (guint8)(255 * matting_clamp_unit(plane->values[i]) + 0.5f);
    return pack(bytes);
}

MattingTrimap *unpack(const char *text, size_t width, size_t height)
{
    g_autofree char *heading = heading_of(width, height);
    if (!text || !g_str_has_prefix(text, heading))
        return NULL;
    gsize size = 0;
    g_autofree guint8 *deflated = g_base64_decode(text + strlen(heading), &size);
    g_autoptr(MattingTrimap) bytes = size ? matting_trimap_new(width, height, NULL) : NULL;
    return bytes && convert(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB), deflated, size,
                            bytes->marks, width * height) == width * height
               ? g_steal_pointer(&bytes)
               : NULL;
}

MattingPlane *unpack_plane(const char *text, size_t width, size_t height)
{
    g_autoptr(MattingTrimap) bytes = unpack(text, width, height);
    MattingPlane *plane = bytes ? matting_plane_new(width, height, NULL) : NULL;
    if (!plane)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++)
        plane->values[i] = (float)bytes->marks[i] / 255;
    return plane;
}

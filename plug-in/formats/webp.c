/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/webp.h"

#include <webp/mux.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPMux, WebPMuxDelete)

Flaw webp_find_flaw(Reader file, Inspection *inspection)
{
    file.is_little_endian = TRUE;
    reader_skip(&file, reader_take_at(&file, strlen("RIFF"), 4));
    inspection->trimmed_size = file.at < file.size ? file.at : 0;
    return reader_flaw(&file, TRUE);
}

GBytes *webp_with_profile(Reader file, GBytes *profile)
{
    const WebPData whole = {file.bytes, file.size};
    const WebPData chunk = {g_bytes_get_data(profile, NULL), g_bytes_get_size(profile)};
    WebPData tagged = {0};
    g_autoptr(WebPMux) mux = WebPMuxCreate(&whole, FALSE);
    if (!mux || WebPMuxSetChunk(mux, "ICCP", &chunk, FALSE) != WEBP_MUX_OK ||
        WebPMuxAssemble(mux, &tagged) != WEBP_MUX_OK)
        return NULL;
    return g_bytes_new_with_free_func(tagged.bytes, tagged.size, WebPFree, (void *)tagged.bytes);
}

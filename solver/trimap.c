/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stages before the method, from hints to a trimap. */
#include "hints/hints.h"
#include "methods.h"

MattingTrimap *matting_trimap_from_hints(const MattingImage *photo, const MattingImage *hints,
                                         const MattingOptions *options, GError **error)
{
    MattingHints read = {0};
    if (!matting_paint_read(photo, hints, matting_method_info(options)->needs_hints, &read, error))
        return NULL;
    g_autoptr(MattingPlane) outline = read.outline;
    return outline ? matting_trimap_from_mask(photo, outline, options, error) : read.marks;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/thumbnail.h"

#include "host/preferences.h"
#include "host/version.h"

#include <libgimp/gimpui.h>

/* Slower than asking GIMP, since every tile has to cross over. */
static GdkPixbuf *shrink_pixels(ItemId drawable, int side)
{
    const int width = gimp_drawable_get_width(as_drawable(drawable)),
              height = gimp_drawable_get_height(as_drawable(drawable));
    const double scale = MIN(1, (double)side / MAX(width, height));
    const GeglRectangle all = {0, 0, MAX(1, (int)(width * scale)), MAX(1, (int)(height * scale))};
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(as_drawable(drawable));
    GdkPixbuf *picture =
        buffer ? gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, all.width, all.height) : NULL;
    if (picture)
        gegl_buffer_get(buffer, &all, scale, babl_format("R'G'B'A u8"),
                        gdk_pixbuf_get_pixels(picture), gdk_pixbuf_get_rowstride(picture),
                        GEGL_ABYSS_CLAMP);
    return picture;
}

GdkPixbuf *thumbnail_new(ItemId drawable, int side)
{
    /* Where the user has turned previews off, GIMP gives one dummy picture for every drawable. */
    if (!preferences_show_previews())
        return shrink_pixels(drawable, side);
    return gimp_drawable_get_thumbnail(
        as_drawable(drawable), MIN(gimp_drawable_get_width(as_drawable(drawable)), side),
        MIN(gimp_drawable_get_height(as_drawable(drawable)), side), GIMP_PIXBUF_KEEP_ALPHA);
}

GdkPixbuf *thumbnail_new_on_checks(ItemId drawable, int side)
{
    return preferences_show_previews() ? gimp_drawable_get_thumbnail(as_drawable(drawable), side,
                                                                     side, GIMP_PIXBUF_LARGE_CHECKS)
                                       : NULL;
}

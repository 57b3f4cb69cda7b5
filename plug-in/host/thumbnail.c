/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/thumbnail.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

GdkPixbuf *thumbnail_new(ItemId drawable, int side)
{
    return gimp_drawable_get_thumbnail(drawable, MIN(gimp_drawable_width(drawable), side),
                                       MIN(gimp_drawable_height(drawable), side),
                                       GIMP_PIXBUF_KEEP_ALPHA);
}

GdkPixbuf *thumbnail_new_on_checks(ItemId drawable, int side)
{
    return gimp_drawable_get_thumbnail(drawable, side, side, GIMP_PIXBUF_SMALL_CHECKS);
}

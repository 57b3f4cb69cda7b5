/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/hints/lossy.h"

#include "support/picture.h"

#include <check.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gstdio.h>

MattingImage *through_jpeg(const MattingImage *image, const char *quality)
{
    g_autofree char *path = NULL;
    g_close(g_file_open_tmp("hints-XXXXXX", &path, NULL), NULL);
    picture_save(image, path);
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_file(path, NULL);
    ck_assert(gdk_pixbuf_save(picture, path, "jpeg", NULL, "quality", quality, NULL));
    MattingImage *lossy = picture_load(path);
    g_unlink(path);
    return lossy;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "gimp/file-rig.h"

#include "gimp/profiles.h"
#include "gimp/rig.h"
#include "hints/paint.h"
#include "support/picture.h"

void file_rig_launch(void)
{
    profiles_save();
    rig_launch();
    rig_do("(define (cut photo hints output options)"
           "  (plug-in-matting-file RUN-NONINTERACTIVE photo hints output"
           "                        (string-append \"method=closed-form \" options)))"
           "(define (reopen name) (set! image (open-file name)) (set! photo (top-layer image)))"
           "(define (save-as name) (save-file photo name))"
           "(cut \"photo.png\" \"trimap.png\" \"clean.png\" \"\")");
}

GString *file_rig_read(const char *path)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    ck_assert_msg(g_file_get_contents(path, &bytes, &size, NULL), "%s is missing", path);
    return g_string_new_len(bytes, (gssize)size);
}

gboolean file_rig_holds(const char *path, const char *text)
{
    g_autoptr(GString) bytes = file_rig_read(path);
    for (size_t at = 0; at < bytes->len; at++)
        if (strncmp(bytes->str + at, text, strlen(text)) == 0)
            return TRUE;
    return FALSE;
}

double file_rig_difference(const MattingImage *one, const MattingImage *other)
{
    float worst = 0;
    ck_assert(one->width == other->width && one->height == other->height);
    for (size_t i = 0; i < one->width * one->height; i++) {
        const MattingPixel u = one->pixels[i], v = other->pixels[i];
        worst = fmaxf(worst, fmaxf(fabsf(u.a - v.a), u.a * matting_paint_distance(u, v)));
    }
    return worst;
}

void file_rig_assert_clean(const char *photo, const char *hints, double worst)
{
    rig_do("(cut \"%s\" \"%s\" \"again.png\" \"\")", photo, hints);
    g_autoptr(MattingImage) again = picture_load("again.png");
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    const double difference = file_rig_difference(again, clean);
    ck_assert_msg(difference <= worst, "%s with %s is off by %g", photo, hints, difference);
}

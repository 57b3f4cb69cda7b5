/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "gimp/exif.h"

#include "gimp/file-rig.h"
#include "hints/turn.h"
#include "support/picture.h"

#include <check.h>
#include <gdk-pixbuf/gdk-pixbuf.h>

enum {
    APP1 = 0xE1,
    COMMENT = 0xFE,
    ORIENTATION_AT = 24,
};

void exif_save_as_stored(const char *upright, const char *path, int orientation)
{
    /* Each of the others undoes itself. */
    const int back = orientation == 6 || orientation == 8 ? 14 - orientation : orientation;
    g_autoptr(MattingImage) picture = picture_load(upright);
    g_autoptr(MattingImage) stored = matting_image_turn(picture, back, NULL);
    picture_save(stored, path);
}

static void insert_segment(GString *jpeg, int marker, const char *data, size_t size)
{
    const char head[] = {'\xFF', (char)marker, (char)((size + 2) >> 8), (char)(size + 2)};
    g_string_insert_len(jpeg, 2, data, (gssize)size);
    g_string_insert_len(jpeg, 2, head, sizeof head);
}

void exif_save_photo(const char *path, int orientation)
{
    /* A directory of two entries, the orientation and the artist, whose text follows it. */
    char exif[] = "Exif\0\0II*\0\x08\0\0\0\x02\0"
                  "\x12\x01\x03\0\x01\0\0\0?\0\0\0"
                  "\x3B\x01\x02\0\x0F\0\0\0\x26\0\0\0"
                  "\0\0\0\0" EXIF_ARTIST;
    static const char xmp[] =
        "http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description "
        "xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmp:Nickname='" EXIF_XMP_TEXT "' "
        "xmlns:GImage='http://ns.google.com/photos/1.0/image/' GImage:Data='" EXIF_PREVIEW "'/>"
        "</rdf:RDF></x:xmpmeta>";
    exif[ORIENTATION_AT] = (char)orientation;

    exif_save_as_stored("photo.png", "stored.png", orientation);
    g_autoptr(GdkPixbuf) stored = gdk_pixbuf_new_from_file("stored.png", NULL);
    ck_assert(gdk_pixbuf_save(stored, path, "jpeg", NULL, "quality", "100", NULL));
    g_autoptr(GString) jpeg = file_rig_read(path);
    insert_segment(jpeg, COMMENT, EXIF_COMMENT, strlen(EXIF_COMMENT));
    insert_segment(jpeg, APP1, xmp, sizeof xmp - 1);
    insert_segment(jpeg, APP1, exif, sizeof exif);
    ck_assert(g_file_set_contents(path, jpeg->str, (gssize)jpeg->len, NULL));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/metadata.h"

#include "host/failure.h"
#include "host/version.h"

/* libgimp serialises metadata as XML, with an element that starts so for each tag. */
#define TAG_START "<tag name=\""
#define LIST_END "</metadata>"
#define COMMENT_PARASITE "gimp-comment"

typedef struct {
    gboolean exif, xmp, iptc;
} Allowed;

/* Parts of the names of tags that are never passed on. */
static const char *const unwanted[] = {
    /* Pictures of the uncut photo, and blocks that may hold one. */
    "Thumbnail", "Preview", "Xmp.GImage.", "Xmp.GDepth.", "Xmp.Container.", "Exif.SubImage",
    "Exif.Image.ImageResources", "Exif.Image.0x935c", "Exif.Image.DNGPrivateData",
    "Exif.Image.OriginalRawFile",
    /* Second copies of the XMP and IPTC data, which the preferences would not reach. */
    "Exif.Image.XMLPacket", "Exif.Image.IPTCNAA",
    /* How the old file held its pixels. */
    "Exif.Image.Orientation", "Xmp.tiff.Orientation", "Exif.Image.XPosition",
    "Exif.Image.YPosition", "Exif.Image.ExtraSamples", "Exif.Image.ColorMap", "Exif.Image.Ink",
    "Exif.Image.Tile", "Exif.Image.JPEGTables", "Exif.Image.InterColorProfile"};

/* It takes the metadata, which may be NULL. */
static char *serialise(GimpMetadata *metadata)
{
    g_autoptr(GObject) owned = G_OBJECT(metadata);
    return owned ? gimp_metadata_serialize(metadata) : g_strdup("");
}

int metadata_orientation(const char *path)
{
    static const char *const tags[] = {TAG_START "Exif.Image.Orientation\">",
                                       TAG_START "Xmp.tiff.Orientation\">"};
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *text = serialise(gimp_metadata_load_from_file(file, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++) {
        const char *found = strstr(text, tags[i]);
        const gint64 value = found ? g_ascii_strtoll(found + strlen(tags[i]), NULL, 10) : 0;
        if (value >= 1 && value <= 8)
            return (int)value;
    }
    return 1;
}

/* `element` starts with the tag's name. XMP may repeat EXIF's tags, the position among them. */
static gboolean is_allowed(const char *element, Allowed allowed)
{
    g_autofree char *name = g_strndup(element, strcspn(element, "\""));
    for (size_t i = 0; i < G_N_ELEMENTS(unwanted); i++)
        if (strstr(name, unwanted[i]))
            return FALSE;
    if (g_str_has_prefix(name, "Xmp."))
        return allowed.xmp && (allowed.exif || !g_str_has_prefix(name, "Xmp.exif."));
    return g_str_has_prefix(name, "Iptc.") ? allowed.iptc : allowed.exif;
}

static void pass_on_tags(ImageId from, ImageId to, Allowed allowed)
{
    g_autofree char *text = serialise(gimp_image_get_metadata(as_image(from)));
    char *end = strstr(text, LIST_END);
    if (!end)
        return;
    *end = '\0';
    g_auto(GStrv) parts = g_strsplit(text, TAG_START, -1);
    g_autoptr(GString) kept = g_string_new(parts[0]);
    for (char **element = parts + 1; *element; element++)
        if (is_allowed(*element, allowed))
            g_string_append(g_string_append(kept, TAG_START), *element);
    /* Savers add tags of their own to any list that they find, even an empty one. */
    if (to != from && !strstr(kept->str, TAG_START))
        return;
    GimpMetadata *metadata = gimp_metadata_deserialize(g_string_append(kept, LIST_END)->str);
    checked(gimp_image_set_metadata(as_image(to), metadata));
    g_clear_object(&metadata);
}

/* The comment, a GeoTIFF's position, and the raw blocks that older versions of GIMP kept. */
static void pass_on_parasites(ImageId from, ImageId to, Allowed allowed)
{
    static const char *const blocks[] = {"exif-data", "jpeg-exif-data", "gimp-metadata", NULL};
    g_auto(GStrv) names = version_parasite_names(from);
    for (size_t i = 0; names[i]; i++) {
        const char *name = names[i];
        const gboolean is_comment = g_str_equal(name, COMMENT_PARASITE);
        const gboolean is_position = g_str_has_prefix(name, "Gimp_GeoTIFF");
        if (!is_comment && !is_position && !g_strv_contains(blocks, name))
            continue;
        const gboolean is_kept =
            is_comment ? allowed.exif || allowed.xmp || allowed.iptc : is_position && allowed.exif;
        if (to == from && !is_kept)
            checked(gimp_image_detach_parasite(as_image(to), name));
        if (to != from && is_kept) {
            GimpParasite *parasite = gimp_image_get_parasite(as_image(from), name);
            checked(gimp_image_attach_parasite(as_image(to), parasite));
            gimp_parasite_free(parasite);
        }
    }
}

void metadata_pass_on(ImageId from, ImageId to, gboolean is_wanted)
{
    const Allowed allowed = {is_wanted && gimp_export_exif(), is_wanted && gimp_export_xmp(),
                             is_wanted && gimp_export_iptc()};
    pass_on_tags(from, to, allowed);
    pass_on_parasites(from, to, allowed);
}

char *metadata_comment(ImageId image)
{
    GimpParasite *parasite = gimp_image_get_parasite(as_image(image), COMMENT_PARASITE);
    char *text = parasite ? g_strndup(parasite->data, parasite->size) : NULL;
    gimp_parasite_free(parasite);
    return text;
}

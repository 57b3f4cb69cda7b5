/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/version.h"

#include <libgimp/gimpui.h>

const char *version_last_error(void)
{
    return gimp_get_pdb_error();
}

const char *version_install_progress(const GimpProgressVtable *progress, gpointer data)
{
    return gimp_progress_install_vtable(progress, data);
}

void version_start_interface(const char *name, gboolean has_preview)
{
    gimp_ui_init(name, has_preview);
}

static GArray *list(ItemId *(*ask)(gint32 owner, int *count), gint32 owner)
{
    int count = 0;
    g_autofree ItemId *ids = ask(owner, &count);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(ItemId)), ids, (guint)count);
}

GArray *version_layers(ImageId image)
{
    return list(gimp_image_get_layers, image);
}

GArray *version_channels(ImageId image)
{
    return list(gimp_image_get_channels, image);
}

GArray *version_members(ItemId group)
{
    return list(gimp_item_get_children, group);
}

GStrv version_parasite_names(ImageId image)
{
    int count = 0;
    char **names = gimp_image_get_parasite_list(image, &count);
    names = g_renew(char *, names, (gsize)count + 1);
    names[count] = NULL;
    return names;
}

ItemId version_new_group(ImageId image)
{
    return gimp_layer_group_new(image);
}

ItemId version_new_black_channel(ImageId image, const char *name, Area canvas, double opacity)
{
    return gimp_channel_new(image, name, (guint)canvas.width, (guint)canvas.height, opacity,
                            &(GimpRGB){0});
}

gboolean version_select_layer(ItemId layer)
{
    return gimp_image_set_active_layer(gimp_item_get_image(layer), layer);
}

gboolean version_is_filtered(G_GNUC_UNUSED ItemId drawable)
{
    return FALSE;
}

ImageId version_load(const char *absolute_path)
{
    return gimp_file_load(GIMP_RUN_NONINTERACTIVE, absolute_path, absolute_path);
}

/* The loaders do, unless "never" is remembered for the type. */
gboolean version_has_turned(G_GNUC_UNUSED ImageId image, const char *media_type)
{
    g_autofree char *name = g_strdup_printf("gimp-metadata-exif-rotate(%s)", media_type);
    GimpParasite *choice = gimp_get_parasite(name);
    const gboolean is_never = choice && strncmp(choice->data, "no", choice->size) == 0;
    gimp_parasite_free(choice);
    return !is_never;
}

gboolean version_leaves_cmyk_alone(gboolean has_profile)
{
    g_autoptr(GObject) colours = G_OBJECT(gimp_get_color_configuration());
    g_autofree char *fallback_profile = NULL;
    GimpColorRenderingIntent intent = GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC;
    if (colours)
        g_object_get(colours, "cmyk-profile", &fallback_profile, "display-rendering-intent",
                     &intent, NULL);
    return has_profile ? intent == GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC
                       : !fallback_profile || !*fallback_profile;
}

/* Formats know only sRGB's primaries, with its curve or none. */
gboolean version_needs_no_transform(GimpColorProfile *one, GimpColorProfile *other)
{
    return gimp_color_transform_can_gegl_copy(one, other);
}

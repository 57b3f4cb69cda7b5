/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/version.h"

#include <gexiv2/gexiv2.h>
#include <libgimp/gimpui.h>

const char *version_last_error(void)
{
    return gimp_pdb_get_last_error(gimp_get_pdb());
}

const char *version_install_progress(const GimpProgressVtable *progress, gpointer data)
{
    return gimp_progress_install_vtable(progress, data, NULL);
}

void version_start_interface(const char *name, G_GNUC_UNUSED gboolean has_preview)
{
    gimp_ui_init(name);
}

GArray *version_layers(ImageId image)
{
    g_autofree GimpLayer **layers = gimp_image_get_layers(as_image(image));
    return ids_of(layers);
}

GArray *version_channels(ImageId image)
{
    g_autofree GimpChannel **channels = gimp_image_get_channels(as_image(image));
    return ids_of(channels);
}

GArray *version_members(ItemId group)
{
    g_autofree GimpItem **members = gimp_item_get_children(as_item(group));
    return ids_of(members);
}

GStrv version_parasite_names(ImageId image)
{
    GStrv names = gimp_image_get_parasite_list(as_image(image));
    return names ? names : g_new0(char *, 1);
}

ItemId version_new_group(ImageId image)
{
    return item_id(gimp_group_layer_new(as_image(image), NULL));
}

ItemId version_new_black_channel(ImageId image, const char *name, Area canvas, double opacity)
{
    g_autoptr(GObject) black = G_OBJECT(gegl_color_new("black"));
    return item_id(gimp_channel_new(as_image(image), name, canvas.width, canvas.height, opacity,
                                    GEGL_COLOR(black)));
}

gboolean version_select_layer(ItemId layer)
{
    return gimp_image_set_selected_layers(gimp_item_get_image(as_item(layer)),
                                          (const GimpLayer *[]){as_layer(layer), NULL});
}

gboolean version_is_filtered(ItemId drawable)
{
    g_autofree GimpDrawableFilter **filters =
        gimp_item_id_is_layer(drawable) ? gimp_drawable_get_filters(as_drawable(drawable)) : NULL;
    for (size_t i = 0; filters && filters[i]; i++)
        if (gimp_drawable_filter_get_visible(filters[i]))
            return TRUE;
    return FALSE;
}

ImageId version_load(const char *absolute_path)
{
    g_autoptr(GFile) file = g_file_new_for_path(absolute_path);
    return image_id(gimp_file_load(GIMP_RUN_NONINTERACTIVE, file));
}

/* GIMP turns what the user opens, but not what a plug-in loads. Where it or a loader does, the tag
 * is set to upright. */
gboolean version_has_turned(ImageId image, G_GNUC_UNUSED const char *media_type)
{
    g_autoptr(GObject) metadata = G_OBJECT(gimp_image_get_metadata(as_image(image)));
    return metadata && gexiv2_metadata_try_get_orientation(GEXIV2_METADATA(metadata), NULL) ==
                           GEXIV2_ORIENTATION_NORMAL;
}

/* The loader asks no preference. */
gboolean version_leaves_cmyk_alone(G_GNUC_UNUSED gboolean has_profile)
{
    return TRUE;
}

static gboolean is_srgb(GimpColorProfile *profile)
{
    return gimp_color_profile_get_space(profile, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC,
                                        NULL) == babl_space("sRGB");
}

/* A layer's format carries its profile's space, but the formats that we name do not. */
gboolean version_needs_no_transform(GimpColorProfile *one, GimpColorProfile *other)
{
    return is_srgb(one) && is_srgb(other);
}

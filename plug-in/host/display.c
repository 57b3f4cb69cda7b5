/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/display.h"

#include "host/edits.h"
#include "host/items.h"
#include "host/rendering.h"
#include "host/version.h"

GObject *display_profile(ColourSpace *space)
{
    return space ? g_object_ref(G_OBJECT(space)) : G_OBJECT(gimp_color_profile_new_rgb_srgb());
}

GObject *display_colour_preferences(void)
{
    return G_OBJECT(gimp_get_color_configuration());
}

MattingImage *display_read_below(ItemId layer, Area area, ColourSpace *space, GError **error)
{
    const ItemId shown = rendering_below(layer);
    MattingImage *below = pixels_read_image(shown, area, space, error);
    image_delete(item_image(shown));
    return below;
}

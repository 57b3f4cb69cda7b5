/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/preferences.h"

#include <libgimp/gimp.h>

int preferences_threads(void)
{
    guint64 threads = 0;
    g_autofree char *preference = gimp_gimprc_query("num-processors");
    return preference && g_ascii_string_to_unsigned(preference, 10, 1, G_MAXINT, &threads, NULL)
               ? (int)threads
               : 0;
}

gboolean preferences_show_previews(void)
{
    g_autofree char *preference = gimp_gimprc_query("layer-previews");
    return g_strcmp0(preference, "yes") == 0;
}

gboolean preferences_turn_by_exif(const char *media_type)
{
    g_autofree char *name = g_strdup_printf("gimp-metadata-exif-rotate(%s)", media_type);
    GimpParasite *choice = gimp_get_parasite(name);
    const gboolean is_never = choice && strncmp(choice->data, "no", choice->size) == 0;
    gimp_parasite_free(choice);
    return !is_never;
}

gboolean preferences_leave_cmyk_alone(gboolean has_profile)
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/preferences.h"

#include "host/version.h"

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

gboolean preferences_leave_cmyk_alone(gboolean has_profile)
{
    return version_leaves_cmyk_alone(has_profile);
}

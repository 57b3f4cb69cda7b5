/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "gimp/profiles.h"

#include <check.h>
#include <libgimp/gimp.h>

static void save_profile(const char *path, GimpColorProfile *profile)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    ck_assert(gimp_color_profile_save_to_file(profile, file, NULL));
    g_object_unref(profile);
}

void profiles_save(void)
{
    save_profile("srgb.icc", gimp_color_profile_new_rgb_srgb());
    save_profile("linear.icc", gimp_color_profile_new_rgb_srgb_linear());
    save_profile("adobe.icc", gimp_color_profile_new_rgb_adobe());
    save_profile("grey.icc", gimp_color_profile_new_d50_gray_lab_trc());
}

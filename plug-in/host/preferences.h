/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user has chosen in GIMP's preferences. */
#pragma once

#include <glib.h>

/* 0 if GIMP does not say. */
int preferences_threads(void);
gboolean preferences_show_previews(void);
/* FALSE if "never" is remembered for turning files of that type, such as "image/jpeg". */
gboolean preferences_turn_by_exif(const char *media_type);
/* Whether a CMYK JPEG gets the colours that it would get under a fresh profile. */
gboolean preferences_leave_cmyk_alone(gboolean has_profile);

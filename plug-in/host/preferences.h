/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user has chosen in GIMP's preferences. */
#pragma once

#include <glib.h>

/* 0 if GIMP does not say. */
int preferences_threads(void);
gboolean preferences_show_previews(void);
/* Whether a CMYK JPEG gets the colours that it would get under a fresh profile. */
gboolean preferences_leave_cmyk_alone(gboolean has_profile);

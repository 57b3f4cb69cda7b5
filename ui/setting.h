/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the window needs beyond the work itself. A source's thumbnail is a GdkPixbuf. */
#pragma once

#include "preview/habits.h"

#include <glib-object.h>

enum {
    DIALOG_THUMBNAIL_SIDE = 48, /* twice the size that it is shown at */
};

typedef struct {
    const char *photo_name;
    const char *help_uri;        /* the dialog's page of the manual; NULL if that is missing */
    GObject *profile;            /* a GimpColorProfile, of the photo's buffer */
    GObject *colour_preferences; /* a GimpColorConfig */
    Habits *habits;              /* changed in place, also on Cancel */
} DialogSetting;

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* This folder makes every call to libgimp, GEGL and babl. Its headers show none of their types, so
 * that all else is the same for every version of GIMP. */
#pragma once

#include <glib.h>

typedef gint32 ImageId;
typedef gint32 ItemId; /* a layer, group, channel, mask or selection */

enum {
    NO_IMAGE = -1,
    NO_ITEM = -1,
};

/* In the image's coordinates. */
typedef struct {
    int x, y, width, height;
} Area;

static inline gboolean area_equals(Area one, Area other)
{
    return one.x == other.x && one.y == other.y && one.width == other.width &&
           one.height == other.height;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* New images that hold nothing but what is to be saved. Each has one layer, whose pixels are still
 * to be written, no undo, and the photo's resolution. */
#pragma once

#include "formats/format.h"
#include "host/ids.h"

typedef struct {
    Format format;
    int width, height;
    gboolean has_alpha;
    gboolean needs_colour; /* also from a grey photo */
} Export;

/* As deep as the photo and in its colour profile, as far as the format can hold them. */
ItemId export_new_picture(ItemId photo, Export export);
/* Without a profile, and of 16 bits if the photo has more than 8. */
ItemId export_new_matte(ItemId photo, Export export);

/* Whether the same numbers mean the same colours in both layers, at whatever depth. */
gboolean layers_share_encoding(ItemId one, ItemId other);

/* The profile that a file of the layer must carry, or NULL for sRGB. */
GBytes *export_profile(ItemId layer);
/* A layer whose numbers GIMP's savers will write as they are, whether or not they embed a profile.
 * It is the same one, or that of a new image. */
ItemId export_pin_numbers(ItemId layer);

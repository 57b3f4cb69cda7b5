/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For this folder: what GIMP shows of a part of an image, as a layer in the image's coordinates.
 * It is made in a copy, which shares the image's pixels, so the image and its undo stay as they
 * are. The caller deletes the copy. */
#pragma once

#include "host/ids.h"

/* The layers under `layer`. */
ItemId rendering_below(ItemId layer);
/* The layer through its live filters, but without its mask, opacity and mode. */
ItemId rendering_of_layer(ItemId layer);

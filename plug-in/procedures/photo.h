/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layer that is to be cut out. */
#pragma once

#include "host/pixels.h"

typedef struct {
    ImageId image;
    ItemId layer;
    Area bounds;
    MattingImage *pixels; /* NULL until photo_read() */
    ColourSpace *space;   /* of `pixels`, and of all that is read to go with them */
} Photo;

/* `drawable` is a layer of the image, or its mask. */
gboolean photo_open(Photo *photo, ImageId image, ItemId drawable, GError **error);
/* Refuses at once unless there is room for n_images of the photo's size. */
gboolean photo_read(Photo *photo, size_t n_images, GError **error);
void photo_drop_pixels(Photo *photo);
void photo_clear(Photo *photo);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Photo, photo_clear)

/* A layer with alpha that covers the photo, and is in no image yet. */
ItemId photo_new_layer(const Photo *photo, const char *name);

/* The selection, else the photo's mask. */
ItemId photo_find_outline(const Photo *photo, GError **error);
MattingTrimap *photo_trimap_from_outline(const Photo *photo, ItemId outline,
                                         const MattingOptions *options, GError **error);
/* A whole frame or plate, and its origin in the photo's coordinates. */
MattingImage *photo_read_view(const Photo *photo, ItemId layer, int *x, int *y, GError **error);

/* The user can go on working while the solver runs. */
gboolean layer_check_unchanged(ItemId layer, size_t width, size_t height, GError **error);
gboolean photo_check_unchanged(const Photo *photo, GError **error);

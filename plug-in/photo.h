/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layer that is to be cut out. */
#pragma once

#include "pixels.h"

typedef struct {
    gint32 image, layer;
    GeglRectangle bounds;
    MattingImage *pixels;    /* NULL until photo_read() */
    GimpColorProfile *space; /* of `pixels`, and of all that is read to go with them */
} Photo;

/* `drawable` is a layer of the image, or its mask. */
gboolean photo_open(Photo *photo, gint32 image, gint32 drawable, GError **error);
/* Refuses at once unless there is room for n_images of the photo's size. */
gboolean photo_read(Photo *photo, size_t n_images, GError **error);
void photo_drop_pixels(Photo *photo);
void photo_clear(Photo *photo);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Photo, photo_clear)

/* A layer with alpha that covers the photo, and is in no image yet. */
gint32 photo_new_layer(const Photo *photo, const char *name);
void layer_insert_above(gint32 layer, gint32 lower);

/* The layer of a mask; anything else stands for itself. */
gint32 layer_of(gint32 drawable);
/* FALSE for any other id, and for a layer that was deleted or never inserted. */
gboolean layer_is_in_an_image(gint32 layer);
/* The user can go on working while the solver runs. */
gboolean layer_check_unchanged(gint32 layer, size_t width, size_t height, GError **error);

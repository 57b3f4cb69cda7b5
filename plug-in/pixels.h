/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawables to buffers and back. Areas are in the image's coordinates. */
#pragma once

#include "matting.h"

#include <libgimp/gimp.h>

/* A mask is linear at every precision: with "Y' float", 0.5 would become 0.22. */
#define MASK_FORMAT "Y float"

enum {
    NO_ITEM = -1
};

GeglRectangle pixels_bounds(gint32 drawable);

/* In the colour space of `space`, which has the sRGB curve; NULL is sRGB itself. What the drawable
 * does not cover is transparent. */
MattingImage *pixels_read_image(gint32 drawable, GeglRectangle area, GimpColorProfile *space,
                                GError **error);
/* The same, for a drawable that may also be a mask or channel. */
MattingImage *pixels_read_hints(gint32 drawable, GeglRectangle area, GimpColorProfile *space,
                                GError **error);
/* A selection or mask. Beyond its edge, the edge's values go on. */
MattingPlane *pixels_read_plane(gint32 drawable, GeglRectangle area, GError **error);

/* The writers fill drawables that are in no image yet, and have the buffer's size. */

/* Where `alpha` is `alpha_of_original`, the layer gets the very bits of `original` instead. */
typedef struct {
    gint32 original;
    const MattingPlane *alpha;
    float alpha_of_original;
} PixelsKeep;

void pixels_write_image(gint32 layer, const MattingImage *image, GimpColorProfile *space,
                        PixelsKeep keep);
/* `format` is the name that babl has for one of the values. */
void pixels_write(gint32 drawable, const void *values, const char *format);
/* As greys, over all of a layer without alpha that may be larger than the plane. */
void pixels_write_stretched(gint32 layer, const MattingPlane *plane);

/* Replaces the image's selection, as an undo step. */
void pixels_select(gint32 image, const MattingPlane *alpha, GeglRectangle area);

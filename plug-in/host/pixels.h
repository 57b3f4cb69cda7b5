/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawables to buffers and back. */
#pragma once

#include "host/ids.h"
#include "matting.h"

/* Primaries, with the sRGB curve. NULL is sRGB itself. */
typedef struct ColourSpace ColourSpace;

/* That of the image's own profile; NULL if it has none, or none with primaries. */
ColourSpace *colour_space_of(ImageId image);
void colour_space_free(ColourSpace *space);
MattingPixel colour_space_from_srgb(ColourSpace *space, MattingPixel colour);

/* As its live filters show it, if it has any. What the drawable does not cover is transparent. */
MattingImage *pixels_read_image(ItemId drawable, Area area, ColourSpace *space, GError **error);
/* The same, for a drawable that may also be a mask or channel. */
MattingImage *pixels_read_hints(ItemId drawable, Area area, ColourSpace *space, GError **error);
/* A selection or mask. Beyond its edge, the edge's values go on. */
MattingPlane *pixels_read_plane(ItemId drawable, Area area, GError **error);

/* The writers fill drawables that nobody sees yet, and that have the buffer's size. For
 * failures, see host/failure.h. */

/* Where `alpha` is `alpha_of_original`, the layer gets the very bits of `original` instead. */
typedef struct {
    ItemId original;
    const MattingPlane *alpha;
    float alpha_of_original;
    int x, y; /* where the layer's corner lies in the original */
} PixelsKeep;

/* `keep` may be NULL. */
void pixels_write_image(ItemId layer, const MattingImage *image, ColourSpace *space,
                        const PixelsKeep *keep);
void pixels_write_mask(ItemId mask, const MattingPlane *alpha);
/* With 0.5 as the grey of 128. */
void pixels_write_greys(ItemId layer, const MattingPlane *greys);
/* With its corner at (x, y) of a drawable that may be larger. */
void pixels_write_marks(ItemId drawable, const MattingTrimap *trimap, int x, int y);
/* As greys, over all of a layer without alpha that may be larger than the plane. */
void pixels_write_stretched(ItemId layer, const MattingPlane *plane);

/* Replaces the image's selection, as an undo step. */
void pixels_select(ImageId image, const MattingPlane *alpha, Area area);

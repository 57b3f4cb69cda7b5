/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated scenes, whose alpha and colours are known. The same seed gives the same scene. */
#pragma once

#include "matting.h"

typedef struct {
    MattingImage *photo, *foreground, *background;
    MattingPlane *alpha;
    MattingTrimap *trimap;
} Scene;

/* A ball of orange fur before green and blue foliage, mixed in linear light, with a little noise.
 */
Scene *scene_new(size_t width, size_t height, guint32 seed);
void scene_free(Scene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* The parts, for other scenes. */

/* Smooth noise in 0..1, with features from about 1 down to 1/8 across. */
float scene_noise(float x, float y, guint32 seed);
/* Two colours and their shading, in blotches of about `scale` pixels. */
MattingImage *scene_texture(size_t width, size_t height, MattingPixel one, MattingPixel other,
                            float scale, guint32 seed);
MattingPlane *scene_fur(size_t width, size_t height, guint32 seed);
/* Opaque in the middle, and thinning out in wisps to clear at the sides. */
MattingPlane *scene_smoke(size_t width, size_t height, guint32 seed);
/* An opaque disc within a larger one of that opacity, both with crisp edges. */
MattingPlane *scene_veil(size_t width, size_t height, float opacity);
/* Mixes in linear light, adds noise of that many 8-bit levels, and rounds to 8 bits. */
MattingImage *scene_composite(const MattingImage *foreground, const MattingImage *background,
                              const MattingPlane *alpha, float noise_levels, guint32 seed);
/* Unknown within `margin` pixels of any change in alpha, and wherever it is fractional. */
MattingTrimap *scene_trimap(const MattingPlane *alpha, size_t margin);
/* A white bar in the middle of scene_fur(), and black bars down both sides. */
MattingTrimap *scene_scribbles(size_t width, size_t height);

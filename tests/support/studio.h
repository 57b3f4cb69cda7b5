/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated photos of a subject before paper or cloth, and some subjects for them. */
#pragma once

#include "matting.h"

/* Each share is of the backdrop's light, and may be 0. */
typedef struct {
    MattingPixel colour;
    float gradient; /* the share lost from one side to the other */
    float vignette; /* in the corners */
    float shadow;   /* in the subject's soft shadow */
    float creases;  /* at the bottom of each fold */
    float noise;    /* in 8-bit levels */
    int quality;    /* of the JPEG, or 0 for none */
    guint32 seed;   /* for the noise, and the side that the light comes from */
} Studio;

typedef struct {
    MattingImage *colours;
    MattingPlane *alpha;
} Prop;

/* The share of the light that the subject's shadow takes at each pixel. */
MattingPlane *studio_shadow(const Studio *studio, const MattingPlane *alpha);
MattingImage *studio_shoot(const Studio *studio, const Prop *prop);
/* The contents of a JPEG file. */
GBytes *studio_jpeg(const MattingImage *photo, int quality);

/* A prop starts empty, and is painted shape by shape. Places are in pixels. */
Prop *prop_new(size_t width, size_t height);
void prop_free(Prop *prop);
void prop_add_box(Prop *prop, float left, float top, float right, float bottom,
                  MattingPixel colour);
/* A disc, if the inner radius is 0. */
void prop_add_ring(Prop *prop, float x, float y, float inner, float outer, MattingPixel colour);
/* A mug with a label and a handle, that fills the middle of the prop. */
void prop_add_mug(Prop *prop, MattingPixel colour, MattingPixel label);
/* It waves from side to side about x. */
void prop_add_strand(Prop *prop, float x, float top, float bottom, float width,
                     MattingPixel colour);

/* The least and the greatest α, among the pixels whose truth is `value` for `margin` all round. */
typedef struct {
    float least, most;
} AlphaRange;
AlphaRange studio_alpha_range(const MattingPlane *alpha, const MattingPlane *truth, float value,
                              size_t margin);
/* The α that the middle of prop_add_strand()'s strand reaches in all but a twentieth of the rows.
 */
float studio_strand_alpha(const MattingPlane *alpha, float x, size_t top, size_t bottom);
/* The intersection over the union of what is more than half opaque. */
double studio_overlap(const MattingPlane *alpha, const MattingPlane *truth);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Prop, prop_free)

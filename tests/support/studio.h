/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated photos of a subject before paper or cloth, and some subjects for them. */
#pragma once

#include "matting.h"

/* Each share is of the backdrop's light, and may be 0. */
typedef struct {
    MattingPixel colour;
    float gradient;                   /* the share lost from one side to the other */
    float vignette;                   /* in the corners */
    float shadow;                     /* in the subject's soft shadow */
    float creases;                    /* at the bottom of each fold */
    float noise;                      /* in 8-bit levels */
    int quality;                      /* of the JPEG, or 0 for none */
    guint32 seed;                     /* for the noise, and the side that the light comes from */
    float gradient_turn, shadow_turn; /* in radians, from level and from a diagonal */
    float distance, softness;         /* of the shadow: each 1 doubles it */
    float warmth;                     /* how much more blue than green the shadow takes */
    float mottle;                     /* the depth of the backdrop's own texture */
    gboolean is_pasted;               /* encoded values are mixed, as by an editor */
    gboolean is_standing;             /* the shadow lies only at the foot of the subject */
} Studio;

enum {
    STUDIO_PAPERS = 4
};

typedef struct {
    const char *name;
    MattingPixel colour;
} StudioPaper;

extern const StudioPaper studio_papers[STUDIO_PAPERS];

/* With a moderate share of each fault. */
Studio studio_usual(MattingPixel colour, guint32 seed);
/* With paper near that colour, in which all else is drawn by lot. */
Studio studio_draw(MattingPixel colour, guint32 seed);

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
/* A jug or mug of any size and colour. Its label and highlight are like the paper, if given. */
Prop *prop_draw_product(const MattingPixel *paper, guint32 seed);
/* Brings its colours near to that one. */
void prop_dye(Prop *prop, MattingPixel colour, guint32 seed);
/* Gives some parts near its outline small gaps, as foliage has. */
void prop_perforate(Prop *prop, guint32 seed);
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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Prop, prop_free)

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pixels of a layer, a channel or the selection. Threads share them, and none changes them. */
#pragma once

#include "matting.h"

/* Hints may have any of the first three. */
typedef struct {
    MattingImage *image;   /* hints, a frame or a plate */
    MattingPlane *outline; /* a selection or mask */
    MattingTrimap *paint;  /* the strokes of earlier visits: see preview/stroke.h */
    int x, y;              /* of a frame or plate */
} Material;

/* It starts empty, with one reference. */
Material *material_new(void);
/* Both take NULL. */
Material *material_ref(Material *material);
void material_unref(Material *material);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Material, material_unref)

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small copy of part of the photo, as the eye would judge it. */
#pragma once

#include "matting.h"

typedef struct {
    size_t width, height;
    MattingPlane *colour[3]; /* CIE L, a and b, ÷ 100, with the last two stretched */
    MattingPlane *opacity;
    MattingPlane *detail;   /* the Laplacian's size, on a copy twice as large: what is in focus */
    MattingPlane *slope;    /* the colour gradient's size */
    MattingPlane *contrast; /* the same, over a few pixels */
} MattingMiniature;

/* The photo need not be tame. Clear the miniature after a failure too. */
gboolean matting_miniature_init(MattingMiniature *miniature, const MattingImage *photo,
                                MattingRect part, GError **error);
void matting_miniature_clear(MattingMiniature *miniature);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingMiniature, matting_miniature_clear)

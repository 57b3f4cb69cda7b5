/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where each unknown pixel lies between the two sides. Whoever draws a trimap keeps clear of the
 * edge, so what lies near one side belongs to it more often than not. */
#pragma once

#include "matting.h"

/* Each plane has half the photo's size. */
typedef struct {
    MattingTrimap *marks;
    MattingPlane *to_subject, *to_background; /* in the photo's pixels */
    MattingPlane *lean; /* the odds on each of the posterior's levels of α, over the one below */
} MattingPlaces;

/* Clear them after a failure too. */
gboolean matting_places_init(MattingPlaces *places, const MattingTrimap *trimap,
                             gboolean is_compressed, GError **error);
void matting_places_clear(MattingPlaces *places);

/* A copy of the trimap in which a pixel is known too if the guess is sure of it and of all round
 * it, and its place agrees. */
MattingTrimap *matting_places_narrow(const MattingPlaces *places, const MattingTrimap *trimap,
                                     const MattingPlane *guess, GError **error);

/* A place between 0 at the background and 1 at the subject, but on paths whose length is the sum
 * of their squared steps in colour. It jumps at the crispest edge, and passes over a soft shadow.
 */
MattingPlane *matting_places_by_edges(const MattingPlaces *places, const MattingImage *photo,
                                      GError **error);

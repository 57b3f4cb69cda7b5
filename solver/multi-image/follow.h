/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Following each layer through the frames, once the mask roughly tells them apart. */
#pragma once

#include "multi-image/stack.h"
#include "registration/layers.h"

/* A track for each shot, of which the reference's is empty. Free them with g_free(). */
MattingTrack *matting_stack_find_layers(const MattingStack *stack, const MattingLayerSearch *search,
                                        GError **error);

/* Refines each shot's front. */
gboolean matting_follow_subject(MattingStack *stack, MattingProgress progress, GError **error);

/* Carries the mask to each shot, as its cover. */
gboolean matting_cover_shots(MattingStack *stack, GError **error);

/* Refines each shot's back and exposure, on what the covers leave. */
gboolean matting_follow_background(MattingStack *stack, MattingProgress progress, GError **error);

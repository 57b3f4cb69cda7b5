/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Smaller copies: each square of factor × factor pixels becomes one, and sizes round up. */
#pragma once

#include "core/vector.h"
#include "matting.h"

/* The least factor that leaves about `limit` of that many pixels, or fewer. */
size_t matting_shrink_factor(size_t pixels, size_t limit);

/* Means, weighted by opacity. */
MattingImage *matting_image_shrink(const MattingImage *image, size_t factor, GError **error);

/* A square takes the commoner of the two marks in it, so the thinnest scribble survives. */
MattingTrimap *matting_trimap_shrink(const MattingTrimap *trimap, size_t factor, GError **error);

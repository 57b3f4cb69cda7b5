/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A vector over the unknown pixels is stored as tiles of 4 × 4, one for each cell of a grid and one
 * more, always zero, that stands for every missing neighbour. Known pixels are zero too. */
#pragma once

#include "core/vector.h"

enum {
    MATTING_TILE_SIDE = 4,
    MATTING_TILE_AREA = 16,
};

typedef union {
    float values[MATTING_TILE_AREA];
    Float4 rows[MATTING_TILE_SIDE];
    Float8 halves[2];
} MattingTile;

/* tile += scale · other */
MATTING_INLINE void matting_tile_add(MattingTile *tile, float scale, const MattingTile *other)
{
    tile->halves[0] += scale * other->halves[0];
    tile->halves[1] += scale * other->halves[1];
}

MATTING_INLINE float matting_tile_dot(const MattingTile *u, const MattingTile *v)
{
    const Float8 eight = u->halves[0] * v->halves[0] + u->halves[1] * v->halves[1];
    const Float4 four = __builtin_shufflevector(eight, eight, 0, 1, 2, 3) +
                        __builtin_shufflevector(eight, eight, 4, 5, 6, 7);
    return (four[0] + four[2]) + (four[1] + four[3]);
}

MATTING_INLINE Double4 matting_widen(Float4 vector)
{
    return __builtin_convertvector(vector, Double4);
}

MATTING_INLINE Float4 matting_narrow(Double4 vector)
{
    return __builtin_convertvector(vector, Float4);
}

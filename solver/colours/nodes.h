/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The least-squares problem for F and B on one grid, whose nodes are pixels or squares of them. */
#pragma once

#include "core/between.h"

/* Each Float8 holds a foreground colour in its first half and a background colour in its second.
 * With β = 1 - α, the data terms are means over the node's pixels. */
typedef struct {
    Float8 colours;
    Float8 observed;   /* α C and β C */
    float aa, ab, bb;  /* α², α β and β² */
    float right, down; /* how strongly it is tied to those neighbours */
} MattingNode;

typedef struct {
    size_t width, height;
    MattingNode *nodes;
} MattingNodes;

/* Sums the finer grid's problem over squares of 2×2 nodes. */
void matting_nodes_coarsen(MattingNodes *grid, const MattingNodes *finer);

/* Takes the colours of the grid of half the size. */
void matting_nodes_inherit(MattingNodes *grid, const MattingNodes *coarser);

/* One Gauss-Seidel step for every other node in a row: those where x + y + phase is even. */
void matting_nodes_relax_row(MattingNodes *grid, size_t y, size_t phase);

/* The colours at a pixel of a picture that is 1 / `scale` times the size of the grid. */
MATTING_INLINE Float8 matting_nodes_colours(const MattingNodes *grid, size_t x, size_t y,
                                            float scale)
{
    const MattingBetween u = matting_between(x, scale, grid->width);
    const MattingBetween v = matting_between(y, scale, grid->height);
    const MattingNode *upper = grid->nodes + v.before * grid->width;
    const MattingNode *lower = grid->nodes + v.after * grid->width;
    const Float8 left = upper[u.before].colours * (1 - v.share) + lower[u.before].colours * v.share;
    const Float8 right = upper[u.after].colours * (1 - v.share) + lower[u.after].colours * v.share;
    return left + (right - left) * u.share;
}

MATTING_INLINE Float8 matting_join_halves(Float4 front, Float4 back)
{
    return (Float8){front[0], front[1], front[2], front[3], back[0], back[1], back[2], back[3]};
}

MATTING_INLINE Float8 matting_spread_halves(float front, float back)
{
    return (Float8){front, front, front, front, back, back, back, back};
}

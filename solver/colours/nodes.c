/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "colours/nodes.h"

/* On every grid. A layer that hardly shows must follow its neighbours, not the noise. */
static const float LEAST_TIE = 0.02f;

void matting_nodes_coarsen(MattingNodes *grid, const MattingNodes *finer)
{
#pragma omp parallel for
    for (size_t y = 0; y < grid->height; y++)
        for (size_t x = 0; x < grid->width; x++) {
            MattingNode sum = {0};
            for (size_t v = 2 * y; v < MIN(2 * y + 2, finer->height); v++)
                for (size_t u = 2 * x; u < MIN(2 * x + 2, finer->width); u++) {
                    const MattingNode *node = &finer->nodes[v * finer->width + u];
                    sum.observed += node->observed / 4;
                    sum.aa += node->aa / 4;
                    sum.ab += node->ab / 4;
                    sum.bb += node->bb / 4;
                    /* Over twice the distance, a difference is a quarter of the squared slope. */
                    sum.right += node->right / 16;
                    sum.down += node->down / 16;
                }
            grid->nodes[y * grid->width + x] = sum;
        }
}

void matting_nodes_inherit(MattingNodes *grid, const MattingNodes *coarser)
{
#pragma omp parallel for
    for (size_t y = 0; y < grid->height; y++)
        for (size_t x = 0; x < grid->width; x++)
            grid->nodes[y * grid->width + x].colours = matting_nodes_colours(coarser, x, y, 0.5f);
}

MATTING_VECTORISED
void matting_nodes_relax_row(MattingNodes *grid, size_t y, size_t phase)
{
    for (size_t x = (y + phase) % 2; x < grid->width; x += 2) {
        MattingNode *node = &grid->nodes[y * grid->width + x];
        /* On the border, a node is its own neighbour. */
        const MattingNode *left = x > 0 ? node - 1 : node;
        const MattingNode *right = x + 1 < grid->width ? node + 1 : node;
        const MattingNode *above = y > 0 ? node - grid->width : node;
        const MattingNode *below = y + 1 < grid->height ? node + grid->width : node;
        const float ties[] = {left->right + LEAST_TIE, node->right + LEAST_TIE,
                              above->down + LEAST_TIE, node->down + LEAST_TIE};
        const float tie = (ties[0] + ties[1]) + (ties[2] + ties[3]);
        const Float8 pull = node->observed + (left->colours * ties[0] + right->colours * ties[1]) +
                            (above->colours * ties[2] + below->colours * ties[3]);

        const Float8 swapped = {pull[4], pull[5], pull[6], pull[7],
                                pull[0], pull[1], pull[2], pull[3]};
        const float determinant = (node->aa + tie) * (node->bb + tie) - node->ab * node->ab;
        Float8 solved =
            (matting_spread_halves(node->bb + tie, node->aa + tie) * pull - node->ab * swapped) *
            (1 / determinant);
        /* An impossible colour would spread to wherever its layer is hidden. */
        for (int i = 0; i < 8; i++)
            solved[i] = matting_clamp_unit(solved[i]);
        node->colours = solved;
    }
}

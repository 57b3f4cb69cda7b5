/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An undirected graph of some thousand nodes, so small that its allocations are not checked.
 *
 * A quantity is an array with a float for each node, or for each link. A set of nodes is a quantity
 * that is above 0 on its members. Each function gives a new array for g_free(). */
#pragma once

#include <glib.h>

typedef struct {
    guint32 a, b; /* a < b */
} MattingLink;

/* A link as one of its two nodes sees it. */
typedef struct {
    guint32 node, link;
} MattingArc;

typedef struct {
    size_t count, n_links;
    MattingLink *links;
    guint32 *first; /* node i has the arcs from first[i] up to first[i + 1] */
    MattingArc *arcs;
} MattingGraph;

/* Takes over the links. */
MattingGraph matting_graph_new(size_t count, MattingLink *links, size_t n_links);
void matting_graph_clear(MattingGraph *graph);

static inline const MattingArc *matting_arcs_begin(const MattingGraph *graph, size_t node)
{
    return graph->arcs + graph->first[node];
}

static inline const MattingArc *matting_arcs_end(const MattingGraph *graph, size_t node)
{
    return graph->arcs + graph->first[node + 1];
}

// NOLINTBEGIN(bugprone-macro-parentheses): `arc` is a name to declare.
#define MATTING_FOR_ARCS(arc, graph, node)                                                         \
    for (const MattingArc *arc = matting_arcs_begin((graph), (node));                              \
         (arc) < matting_arcs_end((graph), (node)); (arc)++)
// NOLINTEND(bugprone-macro-parentheses)

/* Numbers the connected pieces of a set from 1, with 0 for the nodes outside it. */
guint32 *matting_graph_pieces(const MattingGraph *graph, const float *set);

/* The distance of a node that no path reaches. */
#define MATTING_GRAPH_FAR 100.0f

/* The least sum of costs along a path from a seed. */
float *matting_graph_distances(const MattingGraph *graph, const float *seeds, const float *costs);
/* The least, over those paths, of the dearest link on it. */
float *matting_graph_barriers(const MattingGraph *graph, const float *seeds, const float *costs);

/* The x that minimises Σ conductance (x_a − x_b)² + Σ weight (x − target)². A node whose weight is
 * infinite keeps its target. */
float *matting_graph_spread(const MattingGraph *graph, const float *conductances,
                            const float *weights, const float *targets);

/* The set with the greatest sum of gains, less the costs of the links that leave it. */
float *matting_graph_cut(const MattingGraph *graph, const float *gains, const float *costs);

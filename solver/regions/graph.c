/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/graph.h"

MattingGraph matting_graph_new(size_t count, MattingLink *links, size_t n_links)
{
    const MattingGraph graph = {count, n_links, links, g_new0(guint32, count + 1),
                                g_new0(MattingArc, 2 * n_links + 1)};
    for (size_t i = 0; i < n_links; i++) {
        graph.first[links[i].a]++;
        graph.first[links[i].b]++;
    }
    for (size_t node = 0; node < count; node++)
        graph.first[node + 1] += graph.first[node];
    for (guint32 i = (guint32)n_links; i-- > 0;) {
        graph.arcs[--graph.first[links[i].a]] = (MattingArc){links[i].b, i};
        graph.arcs[--graph.first[links[i].b]] = (MattingArc){links[i].a, i};
    }
    return graph;
}

void matting_graph_clear(MattingGraph *graph)
{
    g_free(graph->links);
    g_free(graph->first);
    g_free(graph->arcs);
}

guint32 *matting_graph_pieces(const MattingGraph *graph, const float *set)
{
    guint32 *pieces = g_new0(guint32, graph->count), count = 0;
    g_autofree guint32 *stack = g_new(guint32, graph->count);
    for (guint32 start = 0; start < graph->count; start++) {
        if (set[start] <= 0 || pieces[start])
            continue;
        pieces[start] = ++count;
        stack[0] = start;
        for (size_t height = 1; height > 0;) {
            const guint32 node = stack[--height];
            MATTING_FOR_ARCS (arc, graph, node)
                if (set[arc->node] > 0 && !pieces[arc->node]) {
                    pieces[arc->node] = count;
                    stack[height++] = arc->node;
                }
        }
    }
    return pieces;
}

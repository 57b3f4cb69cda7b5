/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The minimum cut, by Goldberg and Tarjan's preflow. Each wave measures every node's distance to
 * the nearest that still has room, and pushes the excess downhill from the furthest node on. What
 * can then reach no room is the set. */
#include "regions/graph.h"

enum {
    MOST_WAVES = 2000,
};

static const guint32 CUT_OFF = G_MAXUINT32;

typedef struct {
    const MattingGraph *graph;
    float *excess; /* or, below 0, room */
    float *spare;  /* of each link: from a to b, then from b to a */
    guint32 *height, *order;
} Flow;

static size_t way_out(size_t node, const MattingArc *arc)
{
    return 2 * (size_t)arc->link + (node > arc->node);
}

/* Gives the number of nodes that it reached, which are in flow->order from the lowest up. */
static size_t measure_heights(const Flow *flow)
{
    size_t count = 0;
    for (guint32 node = 0; node < flow->graph->count; node++) {
        flow->height[node] = flow->excess[node] < 0 ? 0 : CUT_OFF;
        if (flow->excess[node] < 0)
            flow->order[count++] = node;
    }
    for (size_t next = 0; next < count; next++) {
        const guint32 node = flow->order[next];
        MATTING_FOR_ARCS (arc, flow->graph, node)
            if (flow->height[arc->node] == CUT_OFF && flow->spare[way_out(node, arc) ^ 1] > 0) {
                flow->height[arc->node] = flow->height[node] + 1;
                flow->order[count++] = arc->node;
            }
    }
    return count;
}

static gboolean push_wave(const Flow *flow, size_t count)
{
    gboolean moved = FALSE;
    while (count-- > 0) {
        const guint32 node = flow->order[count];
        if (flow->excess[node] <= 0)
            continue;
        MATTING_FOR_ARCS (arc, flow->graph, node) {
            const size_t way = way_out(node, arc);
            const float amount = MIN(flow->excess[node], flow->spare[way]);
            if (amount <= 0 || flow->height[arc->node] >= flow->height[node])
                continue;
            flow->spare[way] -= amount;
            flow->spare[way ^ 1] += amount;
            flow->excess[node] -= amount;
            flow->excess[arc->node] += amount;
            moved = TRUE;
        }
    }
    return moved;
}

float *matting_graph_cut(const MattingGraph *graph, const float *gains, const float *costs)
{
    float *set = g_memdup2(gains, graph->count * sizeof *gains);
    g_autofree float *spare = g_new0(float, 2 * graph->n_links + 1);
    g_autofree guint32 *height = g_new0(guint32, graph->count);
    g_autofree guint32 *order = g_new0(guint32, graph->count);
    for (size_t i = 0; i < 2 * graph->n_links; i++)
        spare[i] = costs[i / 2];

    const Flow flow = {graph, set, spare, height, order};
    for (size_t wave = 0; wave < MOST_WAVES; wave++)
        if (!push_wave(&flow, measure_heights(&flow)))
            break;
    for (size_t node = 0; node < graph->count; node++)
        set[node] = height[node] == CUT_OFF;
    return set;
}

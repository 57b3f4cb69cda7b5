/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dijkstra's method, on a binary heap that keeps outdated entries. */
#include "regions/graph.h"

typedef struct {
    float distance;
    guint32 node;
} Entry;

typedef struct {
    Entry *entries;
    size_t count;
} Heap;

static void push(Heap *heap, Entry entry)
{
    size_t i = heap->count++;
    for (; i > 0 && heap->entries[(i - 1) / 2].distance > entry.distance; i = (i - 1) / 2)
        heap->entries[i] = heap->entries[(i - 1) / 2];
    heap->entries[i] = entry;
}

static Entry pop(Heap *heap)
{
    Entry *entries = heap->entries;
    const Entry least = entries[0], last = entries[--heap->count];
    size_t i = 0;
    for (size_t child = 1; child < heap->count; i = child, child = 2 * i + 1) {
        child += entries[child + 1].distance < entries[child].distance;
        if (entries[child].distance >= last.distance)
            break;
        entries[i] = entries[child];
    }
    entries[i] = last;
    return least;
}

static float *search(const MattingGraph *graph, const float *seeds, const float *costs,
                     gboolean adds)
{
    float *distances = g_new(float, graph->count);
    g_autofree Entry *entries = g_new0(Entry, graph->count + 2 * graph->n_links);
    Heap heap = {entries, 0};
    for (guint32 node = 0; node < graph->count; node++) {
        distances[node] = seeds[node] > 0 ? 0 : MATTING_GRAPH_FAR;
        if (seeds[node] > 0)
            push(&heap, (Entry){0, node});
    }
    while (heap.count > 0) {
        const Entry next = pop(&heap);
        if (next.distance > distances[next.node])
            continue;
        MATTING_FOR_ARCS (arc, graph, next.node) {
            const float cost = costs[arc->link];
            const float distance = adds ? next.distance + cost : MAX(next.distance, cost);
            if (distance < distances[arc->node]) {
                distances[arc->node] = distance;
                push(&heap, (Entry){distance, arc->node});
            }
        }
    }
    return distances;
}

float *matting_graph_distances(const MattingGraph *graph, const float *seeds, const float *costs)
{
    return search(graph, seeds, costs, TRUE);
}

float *matting_graph_barriers(const MattingGraph *graph, const float *seeds, const float *costs)
{
    return search(graph, seeds, costs, FALSE);
}

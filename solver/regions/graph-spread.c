/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Conjugate gradients on the graph's Laplacian, scaled by its diagonal. */
#include "regions/graph.h"

#include <math.h>

enum {
    MOST_STEPS = 200
};

static const float TOLERANCE = 1e-5f; /* of the squared residual */

typedef struct {
    const MattingGraph *graph;
    const float *conductances;
    const float *diagonal;
} System;

static void multiply(const System *system, const float *restrict x, float *restrict product)
{
    const MattingGraph *graph = system->graph;
    for (size_t i = 0; i < graph->count; i++)
        product[i] = system->diagonal[i] * x[i];
    for (size_t i = 0; i < graph->n_links; i++) {
        const MattingLink link = graph->links[i];
        product[link.a] -= system->conductances[i] * x[link.b];
        product[link.b] -= system->conductances[i] * x[link.a];
    }
}

static float weighted_square(const float *x, const float *weights, size_t count)
{
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < count; i++)
        sum += weights[i] * x[i] * x[i];
    return sum;
}

/* `scale` is 0 on the fixed nodes, so no step moves them. */
static void descend(const System *system, const float *scale, float *residual, float *x)
{
    const size_t count = system->graph->count;
    g_autofree float *direction = g_new0(float, count), *product = g_new(float, count);
    float size = weighted_square(residual, scale, count), memory = 0;
    const float enough = TOLERANCE * size;
    for (size_t step = 0; step < MOST_STEPS && size > enough; step++) {
        for (size_t i = 0; i < count; i++)
            direction[i] = scale[i] * residual[i] + memory * direction[i];
        multiply(system, direction, product);
        float curvature = 0;
#pragma omp simd reduction(+ : curvature)
        for (size_t i = 0; i < count; i++)
            curvature += direction[i] * product[i];
        if (curvature <= 0)
            return;
        const float length = size / curvature, before = size;
        for (size_t i = 0; i < count; i++) {
            x[i] += length * direction[i];
            residual[i] -= length * product[i];
        }
        size = weighted_square(residual, scale, count);
        memory = size / before;
    }
}

float *matting_graph_spread(const MattingGraph *graph, const float *conductances,
                            const float *weights, const float *targets)
{
    const size_t count = graph->count;
    float *x = g_new0(float, count);
    g_autofree float *diagonal = g_new0(float, count), *scale = g_new0(float, count);
    g_autofree float *residual = g_new0(float, count);
    for (size_t i = 0; i < count; i++) {
        if (isinf(weights[i])) {
            x[i] = targets[i];
            continue;
        }
        diagonal[i] = weights[i];
        MATTING_FOR_ARCS (arc, graph, i)
            diagonal[i] += conductances[arc->link];
        scale[i] = diagonal[i] > 0 ? 1 / diagonal[i] : 0;
    }
    const System system = {graph, conductances, diagonal};
    multiply(&system, x, residual);
    for (size_t i = 0; i < count; i++)
        residual[i] = isinf(weights[i]) ? 0 : weights[i] * targets[i] - residual[i];
    descend(&system, scale, residual, x);
    return x;
}

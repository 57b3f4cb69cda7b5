/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each method against a search, or against the equations that it solves. */
#include "regions/graph.h"
#include "support/suite.h"

#include <math.h>

enum {
    NODES = 11,
    MOST_LINKS = NODES * NODES,
    TRIALS = 20,
};

typedef struct {
    MattingGraph graph;
    float costs[MOST_LINKS], values[NODES];
} Trial;

static void trial_clear(Trial *trial)
{
    matting_graph_clear(&trial->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static Trial trial_new(int seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)seed);
    Trial trial = {0};
    MattingLink *links = g_new(MattingLink, MOST_LINKS);
    size_t count = 0;
    for (guint32 b = 0; b < NODES; b++) {
        trial.values[b] = (float)g_rand_double_range(random, -2, 1.5);
        for (guint32 a = 0; a < b; a++)
            if (g_rand_double(random) < 0.3) {
                trial.costs[count] = (float)g_rand_double_range(random, 0.05, 0.8);
                links[count++] = (MattingLink){a, b};
            }
    }
    trial.graph = matting_graph_new(NODES, links, count);
    return trial;
}

static float worth(const Trial *trial, unsigned set)
{
    float sum = 0;
    for (size_t i = 0; i < NODES; i++)
        sum += set >> i & 1 ? trial->values[i] : 0;
    for (size_t i = 0; i < trial->graph.n_links; i++)
        if ((set >> trial->graph.links[i].a ^ set >> trial->graph.links[i].b) & 1)
            sum -= trial->costs[i];
    return sum;
}

START_TEST(the_cut_is_the_best_of_all_sets)
{
    g_auto(Trial) trial = trial_new(_i);
    g_autofree float *cut = matting_graph_cut(&trial.graph, trial.values, trial.costs);
    unsigned found = 0;
    for (size_t i = 0; i < NODES; i++)
        found |= (unsigned)cut[i] << i;
    float best = 0;
    for (unsigned set = 0; set < 1U << NODES; set++)
        best = fmaxf(best, worth(&trial, set));
    ck_assert_float_eq_tol(worth(&trial, found), best, 1e-5f);
}
END_TEST

START_TEST(paths_match_repeated_relaxation)
{
    g_auto(Trial) trial = trial_new(_i);
    g_autofree float *sums = matting_graph_distances(&trial.graph, trial.values, trial.costs);
    g_autofree float *peaks = matting_graph_barriers(&trial.graph, trial.values, trial.costs);
    float sum[NODES], peak[NODES];
    for (size_t i = 0; i < NODES; i++)
        sum[i] = peak[i] = trial.values[i] > 0 ? 0 : MATTING_GRAPH_FAR;
    for (size_t step = 0; step < trial.graph.n_links * 2 * NODES; step++) {
        const size_t i = step / 2 % trial.graph.n_links;
        const MattingLink link = trial.graph.links[i];
        const size_t from = step % 2 ? link.a : link.b, to = link.a + link.b - from;
        sum[to] = fminf(sum[to], sum[from] + trial.costs[i]);
        peak[to] = fminf(peak[to], fmaxf(peak[from], trial.costs[i]));
    }
    for (size_t i = 0; i < NODES; i++) {
        ck_assert_float_eq_tol(sums[i], sum[i], 1e-5f);
        ck_assert_float_eq(peaks[i], peak[i]);
    }
}
END_TEST

START_TEST(spreading_balances_every_free_node)
{
    g_auto(Trial) trial = trial_new(_i);
    float weights[NODES];
    for (size_t i = 0; i < NODES; i++)
        weights[i] = i % 4 == 0 ? INFINITY : 0.3f;
    g_autofree float *x = matting_graph_spread(&trial.graph, trial.costs, weights, trial.values);
    for (size_t i = 0; i < NODES; i++) {
        float force = x[i] - trial.values[i];
        if (!isinf(weights[i])) {
            force *= weights[i];
            MATTING_FOR_ARCS (arc, &trial.graph, i)
                force += trial.costs[arc->link] * (x[i] - x[arc->node]);
        }
        ck_assert_float_eq_tol(force, 0, 0.02f);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_cut_is_the_best_of_all_sets, 0, TRIALS / 2);
    tcase_add_loop_test(tests, paths_match_repeated_relaxation, 0, TRIALS / 5);
    tcase_add_loop_test(tests, spreading_balances_every_free_node, 0, TRIALS / 5);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gauss and Newton's method, on squares that are weighted anew at each step. */
#include "fit/blend.h"

#include "fit/regression.h"

#include <lapacke.h>

enum {
    STEPS = 60,
    MOST = 3 * MATTING_MOST_CUES,
    BATCH = 1024, /* rows that are summed in single precision */
};

/* Errors below this count as squares. */
static const float SMALL_ERROR = 0.02f;
/* On the squared weights of the two logistic rules, and on how far the sum strays from α itself,
 * which is what its first two cues make. */
static const double RIDGE = 2e-7, SUM_RIDGE = 2e-5;
static const float PLAIN_SUM[MATTING_MOST_CUES] = {0.5f, 1};

static gboolean is_taken(const BlendFit *fit, size_t pixel)
{
    return (pixel * 2654435761U >> 12) % fit->stride == 0;
}

static void observe(BlendFit *fit, size_t rule, size_t pixel, MattingCues cues)
{
    if (!is_taken(fit, pixel))
        return;
    const float head[] = {fit->truth->values[pixel], fit->weight * (float)fit->stride};
    g_array_append_vals(fit->rows, head, rule == 0 ? G_N_ELEMENTS(head) : 0);
    g_array_append_vals(fit->rows, cues.values, (guint)cues.count);
    fit->counts[rule] = cues.count;
}

static void observe_step(size_t pixel, MattingCues cues, gpointer data)
{
    observe(data, 0, pixel, cues);
}

static void observe_sum(size_t pixel, MattingCues cues, gpointer data)
{
    observe(data, 1, pixel, cues);
}

static void observe_choice(size_t pixel, MattingCues cues, gpointer data)
{
    observe(data, 2, pixel, cues);
}

void blend_fit_start(BlendFit *fit, MattingBlend *blend)
{
    *fit = (BlendFit){.rows = g_array_new(FALSE, FALSE, sizeof(float))};
    blend->step.observe = observe_step;
    blend->sum.observe = observe_sum;
    blend->choice.observe = observe_choice;
    blend->step.data = blend->sum.data = blend->choice.data = fit;
}

typedef struct {
    double loss, slope[MOST], curvature[MOST][MOST];
} Expansion;

/* Gives the error, and its derivatives by the weights. */
static float differentiate(const BlendFit *fit, const float *weights, const float *row,
                           float *derivatives)
{
    const float *cues = row + 2;
    float sums[3] = {0};
    for (size_t rule = 0, k = 0; rule < 3; rule++)
        for (size_t end = k + fit->counts[rule]; k < end; k++)
            sums[rule] += weights[k] * cues[k];
    const float side = matting_logistic(sums[0]), share = matting_logistic(sums[2]);
    const float gap = side + MATTING_OVERSHOOT * (2 * side - 1) - sums[1];
    const float factors[] = {share * (1 + 2 * MATTING_OVERSHOOT) * side * (1 - side), 1 - share,
                             gap * share * (1 - share)};
    for (size_t rule = 0, k = 0; rule < 3; rule++)
        for (size_t end = k + fit->counts[rule]; k < end; k++)
            derivatives[k] = factors[rule] * cues[k];
    return matting_clamp_unit(sums[1] + share * gap) - row[0];
}

static void add_batch(const BlendFit *fit, const float *weights, size_t n, const float *rows,
                      size_t count, Expansion *expansion)
{
    float curvature[MOST][MOST] = {0};
    for (const float *row = rows; row < rows + count * (2 + n); row += 2 + n) {
        float derivatives[MOST] = {0};
        const float error = differentiate(fit, weights, row, derivatives);
        const float size = sqrtf(error * error + SMALL_ERROR * SMALL_ERROR), weight = row[1] / size;
        expansion->loss += row[1] * (size - SMALL_ERROR);
        for (size_t j = 0; error != 0 && j < n; j++) {
            expansion->slope[j] -= weight * error * derivatives[j];
            for (size_t k = 0; k <= j; k++)
                curvature[j][k] += weight * derivatives[j] * derivatives[k];
        }
    }
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k <= j; k++)
            expansion->curvature[j][k] += curvature[j][k];
}

static void expand(const BlendFit *fit, const float *weights, size_t n, Expansion *expansion)
{
    const float *rows = (const float *)fit->rows->data;
    const size_t count = fit->rows->len / (2 + n);
    *expansion = (Expansion){0};
    for (size_t first = 0; first < count; first += BATCH)
        add_batch(fit, weights, n, rows + first * (2 + n), MIN(BATCH, count - first), expansion);
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += rows[i * (2 + n) + 1];
    for (size_t j = 0; j < n; j++) {
        const gboolean is_sum = j >= fit->counts[0] && j < fit->counts[0] + fit->counts[1];
        const double ridge = (is_sum ? SUM_RIDGE : RIDGE) * total;
        const double stray = weights[j] - (is_sum ? PLAIN_SUM[j - fit->counts[0]] : 0);
        expansion->loss += ridge * stray * stray / 2;
        expansion->slope[j] -= ridge * stray;
        expansion->curvature[j][j] += ridge;
    }
}

static void descend(const BlendFit *fit, float *weights, size_t n)
{
    g_autofree Expansion *best = g_new(Expansion, 1), *trial = g_new(Expansion, 1);
    expand(fit, weights, n, best);
    /* Reweighted squares overrate the curvature, so steps lengthen for as long as that pays. */
    double length = 1;
    for (size_t step = 0; step < STEPS; step++) {
        *trial = *best;
        for (size_t j = 0; j < n; j++)
            trial->curvature[j][j] *= 1.0001;
        const lapack_int status = LAPACKE_dposv(LAPACK_ROW_MAJOR, 'L', (lapack_int)n, 1,
                                                trial->curvature[0], MOST, trial->slope, 1);
        g_assert_cmpint(status, ==, 0);
        float moved[MOST] = {0};
        for (size_t j = 0; j < n; j++)
            moved[j] = weights[j] + (float)(length * trial->slope[j]);
        expand(fit, moved, n, trial);
        const gboolean is_better = trial->loss < best->loss;
        length *= is_better ? 1.3 : 0.4;
        if (is_better) {
            memcpy(weights, moved, sizeof moved);
            *best = *trial;
        }
    }
}

void blend_fit_finish(BlendFit *fit, MattingBlend *blend)
{
    MattingRule *rules[] = {&blend->step, &blend->sum, &blend->choice};
    float weights[MOST] = {0};
    size_t n = 0;
    for (size_t rule = 0; rule < 3; n += fit->counts[rule++])
        memcpy(weights + n, rules[rule]->weights, fit->counts[rule] * sizeof(float));
    descend(fit, weights, n);
    *blend = (MattingBlend){0};
    for (size_t rule = 0, k = 0; rule < 3; k += fit->counts[rule++])
        memcpy(rules[rule]->weights, weights + k, fit->counts[rule] * sizeof(float));
    g_array_unref(fit->rows);
}

void blend_print(const MattingBlend *blend, const char *name)
{
    const MattingRule *rules[] = {&blend->step, &blend->sum, &blend->choice};
    const char *parts[] = {"step", "sum", "choice"};
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autofree char *whole = g_strconcat(name, ".", parts[i], NULL);
        regression_print(rules[i], whole);
    }
}

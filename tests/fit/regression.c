/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's method. */
#include "fit/regression.h"

#include <lapacke.h>
#include <stdio.h>

enum {
    STEPS = 10,
    MOST = MATTING_MOST_CUES,
};

static void observe(size_t item, MattingCues cues, gpointer data)
{
    Regression *regression = data;
    if (regression->weights[item] <= 0)
        return;
    g_assert_cmpuint(cues.count, <=, MOST);
    regression->n_cues = cues.count;
    g_array_append_vals(regression->rows, &regression->targets[item], 1);
    g_array_append_vals(regression->rows, &regression->weights[item], 1);
    g_array_append_vals(regression->rows, cues.values, (guint)cues.count);
}

void regression_start(Regression *regression, MattingRule *rule)
{
    *regression = (Regression){.rows = g_array_new(FALSE, FALSE, sizeof(float))};
    rule->observe = observe;
    rule->data = regression;
}

static void take_step(const Regression *regression, MattingRule *rule, double ridge)
{
    const size_t n = regression->n_cues;
    const float *rows = (const float *)regression->rows->data;
    double curvature[MOST][MOST] = {0}, slope[MOST] = {0}, total = 0;
    for (const float *row = rows; row < rows + regression->rows->len; row += 2 + n) {
        const float *cues = row + 2;
        const double chance = matting_logistic(matting_rule_apply(rule, 0, (MattingCues){cues, n}));
        total += row[1];
        for (size_t j = 0; j < n; j++) {
            slope[j] += row[1] * (row[0] - chance) * cues[j];
            for (size_t k = 0; k <= j; k++)
                curvature[j][k] += row[1] * chance * (1 - chance) * cues[j] * cues[k];
        }
    }
    for (size_t j = 0; j < n; j++) {
        curvature[j][j] += ridge * total;
        slope[j] -= ridge * total * rule->weights[j];
    }
    const lapack_int status =
        LAPACKE_dposv(LAPACK_ROW_MAJOR, 'L', (lapack_int)n, 1, curvature[0], MOST, slope, 1);
    g_assert_cmpint(status, ==, 0);
    for (size_t j = 0; j < n; j++)
        rule->weights[j] += (float)slope[j];
}

void regression_finish(Regression *regression, MattingRule *rule, double ridge)
{
    *rule = (MattingRule){0};
    for (size_t step = 0; step < STEPS; step++)
        take_step(regression, rule, ridge);
    g_array_unref(regression->rows);
}

void regression_print_heading(const char *folder, const char *type)
{
    printf("/* SPDX-License-Identifier: GPL-3.0-or-later */\n"
           "/* Written by `./run fit`. The weights are in the order of each rule's cues. */\n"
           "#include \"%s/fitted.h\"\n\nconst %s matting_%s_rules = {\n",
           folder, type, folder);
}

void regression_print(const MattingRule *rule, const char *name)
{
    size_t count = MOST;
    while (count > 1 && rule->weights[count - 1] == 0)
        count--;
    printf("    .%s.weights = {", name);
    for (size_t k = 0; k < count; k++)
        printf("%s%.3ff", k ? ", " : "", rule->weights[k]);
    puts("},");
}

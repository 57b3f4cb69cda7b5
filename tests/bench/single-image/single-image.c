/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Accuracy, time and memory of the single-image methods, beside their peers. */
#include "bench/peers.h"
#include "support/measure.h"

#include <stdio.h>

typedef struct {
    const char *name;
    Run (*run)(const Case *one, const char *argument);
    const char *argument;
} Tool;

static const Tool tools[] = {
    {"automatic", run_solver, "method=automatic"},
    {"closed-form", run_solver, "method=closed-form"},
    {"bayesian", run_solver, "method=bayesian"},
    {"gegl:matting-levin", run_gegl, "gegl:matting-levin"},
    {"gegl:matting-global", run_gegl, "gegl:matting-global"},
    {"Foreground Select", NULL, NULL},
};

enum {
    LEVIN = 3,
    GLOBAL,
    FOREGROUND_SELECT,
    N_TOOLS
};

typedef struct {
    double sad, mse, seconds, megabytes;
} Score;

static void add_run(Score *score, Run run, const Case *one, double share)
{
    if (one->truth) {
        const MatteError error = measure_matte(run.alpha, one->truth, one->trimap);
        score->sad += share * error.sad;
        score->mse += share * error.mse;
    }
    score->seconds += share * run.seconds;
    score->megabytes = MAX(score->megabytes, run.megabytes);
    matting_plane_free(run.alpha);
}

static void compare(const char *title, Case *const *cases, size_t count)
{
    Score scores[N_TOOLS] = {0};
    g_autofree Run *selections = g_new(Run, count);
    run_foreground_select(cases, count, selections);
    /* The tools take turns, so that a change in the machine's speed falls on all alike. */
    for (size_t i = 0; i < count; i++)
        for (size_t t = 0; t < N_TOOLS; t++)
            add_run(&scores[t],
                    tools[t].run ? tools[t].run(cases[i], tools[t].argument) : selections[i],
                    cases[i], 1 / (double)count);

    printf("\n%s\n\n", title);
    puts("| tool                |   SAD |   MSE | seconds | × levin | × global | peak MB |");
    puts("|---------------------|------:|------:|--------:|--------:|---------:|--------:|");
    for (size_t t = 0; t < N_TOOLS; t++) {
        const Score *score = &scores[t];
        printf("| %-19s ", tools[t].name);
        if (cases[0]->truth)
            printf("| %5.2f | %5.3f ", score->sad, score->mse);
        else
            printf("|       |       ");
        printf("| %7.3f | %7.1f | %8.1f | %7.0f |\n", score->seconds,
               scores[LEVIN].seconds / score->seconds, scores[GLOBAL].seconds / score->seconds,
               score->megabytes);
    }
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : NULL;
    for (unsigned trimap = 1; trimap <= 2; trimap++) {
        g_autoptr(GPtrArray) cases = cases_load(folder, trimap);
        g_autofree char *title = g_strdup_printf("Means over %u %s, trimap %u", cases->len,
                                                 folder ? "photos" : "generated scenes", trimap);
        compare(title, (Case **)cases->pdata, cases->len);
    }
    g_autoptr(Case) large = case_load_large(folder);
    g_autofree char *title =
        g_strdup_printf("%s, %zu×%zu", large->name, large->photo->width, large->photo->height);
    compare(title, &large, 1);
    return 0;
}

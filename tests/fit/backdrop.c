/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fits solver/backdrop/fitted.c, stage by stage for each kind of paper, and prints it. */
#include "backdrop/paper-holes.h"
#include "backdrop/paper-looks.h"
#include "backdrop/paper-mask.h"
#include "backdrop/paper-opacity.h"
#include "fit/paper-shots.h"
#include "fit/regression.h"
#include "regions/morphology.h"
#include "regions/pieces.h"

#include <omp.h>
#include <stdio.h>

static const double RIDGE = 3e-5, HOLE_RIDGE = 1e-3;
/* One pixel in so many is taken, and fewer again of the bare paper. */
static const guint32 STRIDE = 24, BARE_STRIDE = 150;
/* The paper counts as hidden from this α on, and a pixel as solid with this α all round. */
static const float HIDDEN = 0.4f, SOLID = 0.85f;
static const int SOLID_REACH = 2;

typedef struct {
    GArray *shots;
    MattingPaperRules rules;
} Fitting;

static PaperShot *shot_at(const Fitting *fitting, guint n)
{
    return &g_array_index(fitting->shots, PaperShot, n);
}

static float *sample(const PaperShot *shot, const MattingPaperSurvey *survey)
{
    float *weights = g_new(float, survey->count);
    for (size_t i = 0; i < survey->count; i++) {
        const guint32 stride =
            shot->truth->values[i] == 0 && matting_paper_is_bare(survey, i) && !shot->mask
                ? BARE_STRIDE
                : STRIDE;
        const guint32 lot = (guint32)i * 2654435761U / 256;
        weights[i] = lot % stride ? 0 : shot->weight * (float)stride;
    }
    return weights;
}

static void fit_look(Fitting *fitting, MattingRule *rule)
{
    Regression regression;
    regression_start(&regression, rule);
    for (guint n = 0; n < fitting->shots->len; n++) {
        const PaperShot *shot = shot_at(fitting, n);
        if (shot->has_label)
            continue;
        g_auto(MattingPaperSurvey) survey = {0};
        g_assert_true(matting_paper_survey(&survey, &shot->paper, NULL));
        g_autofree float *targets = g_new(float, survey.count), *weights = sample(shot, &survey);
        for (size_t i = 0; i < survey.count; i++)
            targets[i] = MIN(shot->truth->values[i] / HIDDEN, 1);
        regression.targets = targets;
        regression.weights = weights;
        matting_plane_free(matting_paper_look(&survey, &fitting->rules, NULL));
    }
    regression_finish(&regression, rule, RIDGE);
}

/* A hole counts by the root of its area, so that a few large ones do not decide all. */
static void observe_holes(const Fitting *fitting, PaperShot *shot, Regression *regression)
{
    g_auto(MattingPaperSurvey) survey = {0};
    g_assert_true(matting_paper_survey(&survey, &shot->paper, NULL));
    shot->odds = matting_paper_look(&survey, &fitting->rules, NULL);
    shot->mask = matting_paper_mask(&survey, shot->odds, (MattingProgress){0}, NULL);
    g_autoptr(MattingPieces) holes =
        matting_pieces_find(shot->mask, MATTING_BACKGROUND, MATTING_JOIN_SIDES, NULL);
    g_autofree float *targets = g_new0(float, holes->count), *weights = g_new0(float, holes->count);
    for (const MattingRun *run = holes->runs; run < holes->runs + holes->n_runs; run++)
        for (size_t i = run->start; i < run->end; i++) {
            targets[run->piece] += shot->truth->values[i];
            weights[run->piece]++;
        }
    for (size_t n = 0; n < holes->count; n++) {
        targets[n] /= weights[n];
        weights[n] = shot->is_perforated ? 0 : sqrtf(MIN(weights[n] * shot->weight, 0.1f));
    }
    regression->targets = targets;
    regression->weights = weights;
    /* The rule is still all zeros, and so changes nothing. */
    matting_paper_mark_labels(&survey, shot->odds, &fitting->rules.hole, shot->mask, NULL);
}

static void fit_holes(Fitting *fitting)
{
    Regression regression;
    regression_start(&regression, &fitting->rules.hole);
    for (guint n = 0; n < fitting->shots->len; n++)
        observe_holes(fitting, shot_at(fitting, n), &regression);
    regression_finish(&regression, &fitting->rules.hole, HOLE_RIDGE);
}

static void fit_opacity(Fitting *fitting)
{
    MattingPaperRules *rules = &fitting->rules;
    Regression regression;
    regression_start(&regression, &rules->opacity);
    for (guint n = 0; n < fitting->shots->len; n++) {
        const PaperShot *shot = shot_at(fitting, n);
        g_auto(MattingPaperSurvey) survey = {0};
        g_assert_true(matting_paper_survey(&survey, &shot->paper, NULL));
        matting_paper_mark_labels(&survey, shot->odds, &rules->hole, shot->mask, NULL);
        g_autofree float *weights = sample(shot, &survey);
        regression.targets = shot->truth->values;
        regression.weights = weights;
        matting_plane_free(matting_paper_opacity(&survey, shot->odds, shot->mask, rules, NULL));
    }
    regression_finish(&regression, &rules->opacity, RIDGE);
}

static void fit_solid_and_sheer(Fitting *fitting)
{
    MattingPaperRules *rules = &fitting->rules;
    Regression solid, sheer;
    regression_start(&solid, &rules->solid);
    regression_start(&sheer, &rules->sheer);
    for (guint n = 0; n < fitting->shots->len; n++) {
        const PaperShot *shot = shot_at(fitting, n);
        g_auto(MattingPaperSurvey) survey = {0};
        g_assert_true(matting_paper_survey(&survey, &shot->paper, NULL));
        g_autoptr(MattingPlane) least =
            matting_plane_grow(shot->truth, -SOLID_REACH, (MattingProgress){0}, NULL);
        g_autofree float *everywhere = sample(shot, &survey), *elsewhere = sample(shot, &survey);
        for (size_t i = 0; i < survey.count; i++) {
            least->values[i] = least->values[i] > SOLID;
            elsewhere[i] *= 1 - least->values[i];
        }
        solid.targets = least->values;
        solid.weights = everywhere;
        sheer.targets = shot->truth->values;
        sheer.weights = elsewhere;
        matting_plane_free(matting_paper_opacity(&survey, shot->odds, shot->mask, rules, NULL));
    }
    regression_finish(&solid, &rules->solid, RIDGE);
    regression_finish(&sheer, &rules->sheer, RIDGE);
}

static void print_rule(const MattingRule *rule, const char *kind, const char *name)
{
    g_autofree char *path = g_strdup_printf("papers[MATTING_PAPER_%s].%s", kind, name);
    regression_print(rule, path);
}

int main(int argc, char **argv)
{
    const char *kinds[MATTING_PAPER_KINDS] = {"PALE", "DARK", "VIVID"};
    omp_set_num_threads(1);
    regression_print_heading("backdrop", "MattingBackdropRules");
    for (MattingPaperKind kind = 0; kind < MATTING_PAPER_KINDS; kind++) {
        g_autoptr(GArray) shots = paper_shots_take(argc > 1 ? argv[1] : "", kind);
        Fitting fitting = {.shots = shots};
        fit_look(&fitting, &fitting.rules.first_look);
        fit_look(&fitting, &fitting.rules.second_look);
        fit_holes(&fitting);
        fit_opacity(&fitting);
        fit_solid_and_sheer(&fitting);
        print_rule(&fitting.rules.first_look, kinds[kind], "first_look");
        print_rule(&fitting.rules.second_look, kinds[kind], "second_look");
        print_rule(&fitting.rules.hole, kinds[kind], "hole");
        print_rule(&fitting.rules.opacity, kinds[kind], "opacity");
        print_rule(&fitting.rules.solid, kinds[kind], "solid");
        print_rule(&fitting.rules.sheer, kinds[kind], "sheer");
    }
    puts("};");
    return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fits solver/locate/fitted.c on every second camera photo, and prints it. Each rule is fitted to
 * what the rules before it leave. The gestures are the folder's own, and more that are made here.
 */
#include "core/copy.h"
#include "core/resample.h"
#include "fit/regression.h"
#include "locate/around.h"
#include "locate/edges.h"
#include "locate/mend.h"
#include "locate/part.h"
#include "locate/strokes.h"
#include "locate/tracing.h"
#include "locate/veil.h"
#include "locate/wisps.h"
#include "support/camera.h"
#include "support/gestures.h"
#include "support/scene.h"

#include <stdio.h>

static const double RIDGE = 3e-4;

typedef enum {
    LASSO = MATTING_SHAPE_LASSO,
    LOOP = MATTING_SHAPE_LOOP,
    BOX = MATTING_SHAPE_BOX,
    STROKES,
    TRACED,
    VEILED, /* strokes too */
} Kind;

typedef struct {
    Kind kind;
    MattingSurvey *survey;
    MattingLasso *lasso;
    float *strokes;
    MattingPlane *truth; /* the miniature's */
} Example;

static MattingSurvey *survey_of(const MattingImage *photo, MattingRect part)
{
    return matting_survey_new(photo, part, (MattingProgress){0}, NULL);
}

static void add_example(GArray *examples, Example example, const MattingPlane *truth)
{
    const MattingSurvey *survey = example.survey;
    example.truth = matting_plane_pick(truth, survey->part, survey->width, survey->height, NULL);
    g_array_append_val(examples, example);
}

static void add_outline(GArray *examples, const MattingImage *photo, const MattingPlane *truth,
                        Kind kind, MattingPlane *owned)
{
    g_autoptr(MattingPlane) outline = owned;
    const MattingBounds bounds = matting_outline_bounds(outline);
    MattingSurvey *survey = survey_of(photo, matting_part_around(bounds.rect, photo));
    MattingLasso *lasso = matting_lasso_new(survey, outline, bounds, NULL);
    /* Each shape's rules learn from all that was drawn in its manner, however it came out. */
    if (kind != TRACED)
        lasso->shape = (MattingShape)kind;
    add_example(examples, (Example){kind, survey, .lasso = lasso}, truth);
}

static MattingPixel random_colour(GRand *random, double least)
{
    return (MattingPixel){(float)g_rand_double_range(random, least, 1),
                          (float)g_rand_double_range(random, least, 1),
                          (float)g_rand_double_range(random, least, 1), 1};
}

/* Smoke, cloth, or down: smoke in streaks. */
static MattingPlane *random_veil(GRand *random, size_t width, size_t height, guint32 seed)
{
    const gint32 kind = g_rand_int_range(random, 0, 3);
    if (kind == 0)
        return scene_veil(width, height, (float)g_rand_double_range(random, 0.3, 0.7));
    MattingPlane *alpha = scene_smoke(width, height, seed);
    for (size_t y = 0; kind == 1 && y < height; y++)
        for (size_t x = 0; x < width; x++) {
            float *value = &alpha->values[y * width + x];
            const float angle = atan2f((float)y - (float)height / 2, (float)x - (float)width / 2);
            *value =
                matting_clamp_unit(*value + 6 * *value * (1 - *value) *
                                                (scene_noise(25 * (angle + 4), 0, seed) - 0.5f));
        }
    return alpha;
}

/* Smoke or a veil, pale or coloured, before the photo or before blotches. */
static void add_veil(GArray *examples, const MattingImage *photo, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const size_t width = photo->width / 2, height = photo->height / 2;
    g_autoptr(MattingImage) back = NULL;
    const MattingPixel one = random_colour(random, 0), other = random_colour(random, 0);
    if (seed % 3 == 0)
        back = matting_image_resample(photo, matting_whole_rect(photo->width, photo->height), width,
                                      height, NULL);
    else
        back = scene_texture(width, height, one, seed % 3 == 1 ? one : other, 150, seed);
    const MattingPixel tint = random_colour(random, g_rand_boolean(random) ? 0.85 : 0);
    MattingPixel shade = tint;
    shade.g *= (float)g_rand_double_range(random, 0.6, 1);
    const float blotch = g_rand_boolean(random) ? 600 : 30;
    g_autoptr(MattingImage) front = scene_texture(width, height, tint, shade, blotch, seed + 1);
    g_autoptr(MattingPlane) truth = random_veil(random, width, height, seed);
    g_autoptr(MattingImage) mixed = scene_composite(front, back, truth, 1, seed);
    g_autoptr(MattingTrimap) marks = gesture_strokes(truth, 2 + seed % 4, seed);
    MattingSurvey *survey = survey_of(mixed, matting_whole_rect(width, height));
    add_example(examples, (Example){VEILED, survey, .strokes = matting_strokes_read(survey, marks)},
                truth);
}

static void add_photo(GArray *examples, const CameraPhoto *camera, guint32 seed)
{
    static const float lassos[][2] = {{0.01f, 0.045f}, {0.02f, 0.08f}, {0.03f, 0.11f}};
    static const float boxes[][2] = {{0.02f, 0.06f}, {0.01f, 0.07f}, {0.01f, 0.14f}, {0.02f, 0.5f}};
    g_autoptr(MattingImage) photo = camera_load_photo(camera);
    g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");

    MattingSurvey *whole = survey_of(photo, matting_whole_rect(photo->width, photo->height));
    for (guint32 count = 1; count <= 6; count++) {
        g_autoptr(MattingTrimap) marks = count == 4 ? camera_load_trimap(camera, "strokes")
                                                    : gesture_strokes(truth, count, seed + count);
        add_example(examples,
                    (Example){STROKES, whole, .strokes = matting_strokes_read(whole, marks)},
                    truth);
    }
    add_outline(examples, photo, truth, LASSO, camera_load_plane(camera, "lasso"));
    for (guint32 i = 0; i < G_N_ELEMENTS(lassos); i++)
        add_outline(examples, photo, truth, LASSO,
                    gesture_lasso(truth, lassos[i][0], lassos[i][1], seed + i));
    add_outline(examples, photo, truth, LASSO, gesture_loop(truth, 0.015f, 0.06f, seed));
    add_outline(examples, photo, truth, LOOP, gesture_loop(truth, 0.015f, 0.06f, seed + 1));
    add_outline(examples, photo, truth, LOOP, gesture_polygon(truth, 16, 0.015f, 0.06f, seed));
    add_outline(examples, photo, truth, LOOP, gesture_polygon(truth, 10, 0.03f, 0.13f, seed + 1));
    add_outline(examples, photo, truth, BOX, camera_load_plane(camera, "box"));
    for (guint32 i = 0; i < G_N_ELEMENTS(boxes); i++)
        add_outline(examples, photo, truth, BOX,
                    gesture_box(truth, boxes[i][0], boxes[i][1], seed + i));
    add_outline(examples, photo, truth, TRACED, gesture_selection(truth, 1));
    add_outline(examples, photo, truth, TRACED, gesture_selection(truth, 8));
    add_outline(examples, photo, truth, TRACED, gesture_lasso(truth, -0.008f, 0.008f, seed));
    for (guint32 i = 0; i < 5; i++)
        add_veil(examples, photo, seed + i);
}

static gboolean has_own_survey(const GArray *examples, guint i)
{
    const Example *example = &g_array_index(examples, Example, i);
    return i == 0 || example->survey != example[-1].survey;
}

static void fit_edges(const GArray *examples, MattingRule *rule)
{
    Regression regression;
    regression_start(&regression, rule);
    for (guint n = 0; n < examples->len; n++) {
        const Example *example = &g_array_index(examples, Example, n);
        if (example->kind != STROKES || !has_own_survey(examples, n))
            continue;
        const MattingGraph *graph = &example->survey->graph;
        g_autofree float *truth = matting_survey_means(example->survey, example->truth);
        g_autofree float *targets = g_new(float, graph->n_links);
        g_autofree float *weights = g_new(float, graph->n_links);
        for (size_t i = 0; i < graph->n_links; i++) {
            targets[i] = fabsf(truth[graph->links[i].a] - truth[graph->links[i].b]) > 0.5f;
            weights[i] = example->survey->borders[i].length;
        }
        regression.targets = targets;
        regression.weights = weights;
        matting_edges_rate(example->survey, rule);
    }
    regression_finish(&regression, rule, RIDGE / 30);
    for (guint n = 0; n < examples->len; n++)
        if (has_own_survey(examples, n))
            matting_edges_rate(g_array_index(examples, Example, n).survey, rule);
}

static void fit_tracing(const GArray *examples, MattingRule *rule)
{
    Regression regression;
    regression_start(&regression, rule);
    for (guint n = 0; n < examples->len; n++) {
        const Example *example = &g_array_index(examples, Example, n);
        if (example->kind != LASSO && example->kind != TRACED)
            continue;
        const size_t count = example->truth->width * example->truth->height;
        g_autofree float *targets = g_new(float, count), *weights = g_new(float, count);
        for (size_t i = 0; i < count; i++) {
            targets[i] = example->kind == TRACED;
            weights[i] = example->kind == TRACED ? 5 : 3; /* so that both kinds weigh the same */
        }
        regression.targets = targets;
        regression.weights = weights;
        g_free(matting_tracing_measure(example->survey, example->lasso, rule).closeness);
    }
    regression_finish(&regression, rule, RIDGE);
}

static MattingGuess first_guess(const Example *example)
{
    const MattingSurvey *survey = example->survey;
    if (example->lasso)
        return matting_around_guess(survey, example->lasso);
    return matting_guess_new(survey,
                             g_memdup2(example->strokes, survey->graph.count * sizeof(float)));
}

static void locate(const Example *example, MattingGuess *guess, const MattingLocateRules *rules)
{
    if (example->lasso)
        matting_around_locate(guess, example->lasso, rules);
    else
        matting_strokes_locate(guess, &rules->strokes);
}

/* By their share of the subject, as the overlap counts them. */
static float *weigh_patches(const MattingGuess *guess, const float *truth)
{
    const MattingSurvey *survey = guess->survey;
    const float subject = matting_survey_total(survey, truth);
    float *weights = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        weights[i] = guess->known[i] == 0 ? survey->patches[i].area / subject : 0;
    return weights;
}

static void fit_look(const GArray *examples, Kind kind, const MattingLocateRules *rules,
                     MattingRule *rule)
{
    Regression regression;
    regression_start(&regression, rule);
    for (guint n = 0; n < examples->len; n++) {
        const Example *example = &g_array_index(examples, Example, n);
        if (example->kind != kind)
            continue;
        g_auto(MattingGuess) guess = first_guess(example);
        g_autofree float *truth = matting_survey_means(example->survey, example->truth);
        g_autofree float *weights = weigh_patches(&guess, truth);
        regression.targets = truth;
        regression.weights = weights;
        locate(example, &guess, rules);
    }
    regression_finish(&regression, rule, RIDGE);
}

/* A user corrects the result again and again. Every third one begins with strokes all over. */
static void correct(const Example *example, guint number, const MattingLocateRules *rules,
                    Regression *regression)
{
    const MattingSurvey *survey = example->survey;
    g_auto(MattingGuess) before = first_guess(example);
    locate(example, &before, rules);
    g_autofree float *changes = matting_survey_means(survey, example->truth);
    g_autofree float *weights = weigh_patches(&before, changes);
    for (size_t i = 0; i < survey->graph.count; i++)
        changes[i] = fabsf(changes[i] - before.subject[i]);
    regression->targets = changes;
    regression->weights = weights;

    MattingSurvey small = *survey;
    small.part = matting_whole_rect(survey->width, survey->height);
    g_autoptr(MattingTrimap) marks = gesture_strokes(example->truth, number % 3 ? 0 : 3, number);
    g_autoptr(MattingPlane) result = matting_survey_paint(survey, before.subject, NULL);
    for (size_t turn = 0; turn < 4; turn++) {
        gesture_correct(marks, result, example->truth);
        g_autofree float *strokes = matting_strokes_read(&small, marks);
        for (size_t i = 0; i < survey->graph.count; i++)
            weights[i] = strokes[i] == 0 ? weights[i] : 0;
        g_auto(MattingGuess) after = matting_mend(&before, strokes, &rules->mend);
        matting_plane_free(result);
        result = matting_survey_paint(survey, after.subject, NULL);
    }
}

static void fit_mending(const GArray *examples, MattingLocateRules *rules)
{
    Regression regression;
    regression_start(&regression, &rules->mend);
    for (guint n = 0; n < examples->len; n++)
        if (g_array_index(examples, Example, n).kind == BOX)
            correct(&g_array_index(examples, Example, n), n, rules, &regression);
    regression_finish(&regression, &rules->mend, RIDGE / 10);
}

static void fit_veils(const GArray *examples, MattingLocateRules *rules)
{
    Regression regression;
    regression_start(&regression, &rules->veil);
    for (guint n = 0; n < examples->len; n++) {
        const Example *example = &g_array_index(examples, Example, n);
        if (!example->strokes)
            continue;
        g_auto(MattingGuess) guess = first_guess(example);
        locate(example, &guess, rules);
        g_autofree float *targets = matting_survey_means(example->survey, example->truth);
        g_autofree float *weights = matting_survey_zeros(example->survey);
        for (size_t i = 0; i < example->survey->graph.count; i++) {
            targets[i] = example->kind == VEILED && fabsf(targets[i] - 0.5f) < 0.45f;
            weights[i] = guess.known[i] == 0;
        }
        regression.targets = targets;
        regression.weights = weights;
        matting_guess_is_veiled(&guess, &rules->veil);
    }
    regression_finish(&regression, &rules->veil, RIDGE / 30);
}

static void fit_wisps(const GArray *examples, MattingLocateRules *rules)
{
    Regression regression;
    regression_start(&regression, &rules->wisps);
    for (guint n = 0; n < examples->len; n += 2) {
        const Example *example = &g_array_index(examples, Example, n);
        if (example->kind != STROKES && example->kind != LASSO)
            continue;
        g_auto(MattingGuess) guess = first_guess(example);
        locate(example, &guess, rules);
        g_autoptr(MattingPlane) mixed = matting_plane_copy(example->truth, NULL);
        for (size_t i = 0; i < mixed->width * mixed->height; i++)
            mixed->values[i] = fabsf(mixed->values[i] - 0.5f) < 0.45f;
        g_autofree float *targets = matting_survey_means(example->survey, mixed);
        g_autofree float *weights = matting_survey_zeros(example->survey);
        for (size_t i = 0; i < example->survey->graph.count; i++) {
            targets[i] = targets[i] > 0.25f;
            weights[i] = 1;
        }
        regression.targets = targets;
        regression.weights = weights;
        g_free(matting_wisps_find(&guess, &rules->wisps));
    }
    regression_finish(&regression, &rules->wisps, RIDGE / 10);
}

static void print_looks(const MattingLooks *looks, const char *name)
{
    g_autofree char *first = g_strconcat(name, ".first", NULL);
    g_autofree char *second = g_strconcat(name, ".second", NULL);
    regression_print(&looks->first, first);
    regression_print(&looks->second, second);
}

static void print_rules(const MattingLocateRules *rules)
{
    regression_print_heading("locate", "MattingLocateRules");
    regression_print(&rules->edge, "edge");
    regression_print(&rules->traced, "traced");
    print_looks(&rules->strokes, "strokes");
    print_looks(&rules->around[LASSO], "around[MATTING_SHAPE_LASSO]");
    print_looks(&rules->around[LOOP], "around[MATTING_SHAPE_LOOP]");
    print_looks(&rules->around[BOX], "around[MATTING_SHAPE_BOX]");
    regression_print(&rules->mend, "mend");
    regression_print(&rules->veil, "veil");
    regression_print(&rules->wisps, "wisps");
    puts("};");
}

int main(int argc, char **argv)
{
    g_autoptr(GArray) photos = camera_list(argc > 1 ? argv[1] : "");
    g_autoptr(GArray) examples = g_array_new(FALSE, FALSE, sizeof(Example));
    for (guint i = 0; i < photos->len; i++)
        if (!g_array_index(photos, CameraPhoto, i).is_held_out)
            add_photo(examples, &g_array_index(photos, CameraPhoto, i), 10 * i);

    MattingLocateRules rules = {0};
    fit_edges(examples, &rules.edge);
    fit_tracing(examples, &rules.traced);
    for (Kind kind = LASSO; kind <= STROKES; kind++) {
        MattingLooks *looks = kind == STROKES ? &rules.strokes : &rules.around[kind];
        fit_look(examples, kind, &rules, &looks->first);
        fit_look(examples, kind, &rules, &looks->second);
    }
    /* The strokes depend on the rule, so the second fit sees likelier ones. */
    fit_mending(examples, &rules);
    fit_mending(examples, &rules);
    fit_veils(examples, &rules);
    fit_wisps(examples, &rules);
    print_rules(&rules);
    return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multi-image matting on generated stacks: accuracy, registration, the priors, time and memory. */
#include "bench/peers.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/sequence.h"

#include <stdio.h>

enum {
    FRAMES = 7,
    SCENES = 6,
};

typedef struct {
    const char *name, *target;
    gboolean is_fence;
    SequencePlates plates;
    MattingPoint front_step, back_step;
} Kind;

enum {
    LOCKED,
    HAND_HELD,
    FENCE,
    TRIANGULATION,
    NO_PLATE,
};

static const Kind kinds[] = {
    [LOCKED] = {"subject, moving background, one plate",
                "0.025",
                FALSE,
                SEQUENCE_ONE_PLATE,
                {0, 0},
                {9.3f, 3.1f}},
    [HAND_HELD] = {"the same, subject moving too",
                   "0.025",
                   FALSE,
                   SEQUENCE_ONE_PLATE,
                   {-4.4f, 1.2f},
                   {6.3f, 3.1f}},
    [FENCE] = {"moving fence, no plate (whole picture)",
               "0.03",
               TRUE,
               SEQUENCE_NO_PLATE,
               {9.7f, 2.4f},
               {2.2f, -0.8f}},
    [TRIANGULATION] = {"triangulation", "0.01", FALSE, SEQUENCE_PLATE_EACH, {0, 0}, {9.3f, 3.1f}},
    [NO_PLATE] = {"subject, moving background, no plate",
                  "",
                  FALSE,
                  SEQUENCE_NO_PLATE,
                  {0, 0},
                  {9.3f, 3.1f}},
};

typedef struct {
    Sequence *sequence;
    MattingPlane *truth;
    const MattingTrimap *band; /* NULL for the whole picture */
} Trial;

static void trial_clear(Trial *trial)
{
    sequence_free(trial->sequence);
    matting_plane_free(trial->truth);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static Trial trial_new(const Kind *kind, const Case *subject, const MattingImage *background,
                       size_t n_frames, guint32 seed)
{
    const size_t width = subject->photo->width, height = subject->photo->height;
    Trial trial = {.band = kind->is_fence ? NULL : subject->trimap};
    g_autoptr(MattingImage) metal = NULL;
    if (kind->is_fence) {
        trial.truth = sequence_fence(width, height, (float)width / 11, (float)width / 130);
        metal = scene_texture(width, height, (MattingPixel){0.35f, 0.33f, 0.36f, 1},
                              (MattingPixel){0.5f, 0.42f, 0.38f, 1}, 30, seed);
    } else {
        trial.truth = matting_plane_new(width, height, NULL);
        memcpy(trial.truth->values, subject->truth->values, width * height * sizeof(float));
    }
    const float scale = (float)width / 800;
    trial.sequence = sequence_new(&(SequencePlan){
        metal ? metal : subject->photo, background, trial.truth, n_frames,
        matting_point_scale(kind->front_step, scale), matting_point_scale(kind->back_step, scale),
        .drift = 0.05f, .plates = kind->plates, .seed = seed});
    return trial;
}

/* Each of a few cases stands before the next one's photo, or a generated landscape. */
static Trial trial_of_case(const Kind *kind, const GPtrArray *cases, size_t scene, gboolean is_real,
                           gboolean has_flat_patches)
{
    const size_t index = scene * MAX(cases->len / SCENES, 1) % cases->len;
    const Case *subject = cases->pdata[index], *next = cases->pdata[(index + 1) % cases->len];
    g_autoptr(MattingImage) background =
        sequence_landscape(next->photo->width, next->photo->height, (guint32)scene);
    if (is_real)
        memcpy(background->pixels, next->photo->pixels,
               background->width * background->height * sizeof(MattingPixel));
    if (has_flat_patches)
        sequence_flatten(background);
    return trial_new(kind, subject, background, FRAMES, (guint32)scene + 1);
}

/* A refusal counts as a matte that is wrong everywhere. */
static double alpha_error(const Trial *trial, const char *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingResult) result = sequence_solve(trial->sequence, NULL, options, &error);
    if (!result)
        g_printerr("%s\n", error->message);
    return result ? measure_matte(result->alpha, trial->truth, trial->band).mean : 1;
}

static void print_accuracy(const GPtrArray *cases, gboolean is_real)
{
    printf("| %d scenes of %d frames | mean α error | worst scene | target | subject's motion, "
           "px | background's, px |\n|---|---|---|---|---|---|\n",
           SCENES, FRAMES);
    for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS(kinds); kind++) {
        double sum = 0, worst = 0, fronts = 0, backs = 0;
        for (size_t scene = 0; scene < SCENES; scene++) {
            g_auto(Trial) trial = trial_of_case(kind, cases, scene, is_real, FALSE);
            const double error = alpha_error(&trial, "");
            double front = 0, back = 0;
            sequence_registration_error(trial.sequence, trial.truth, &front, &back);
            sum += error;
            worst = MAX(worst, error);
            fronts += front;
            backs += back;
        }
        printf("| %s | %.4f | %.4f | %s | %.3f | %.3f |\n", kind->name, sum / SCENES, worst,
               kind->target, fronts / SCENES, backs / SCENES);
    }
}

static void print_priors(const GPtrArray *cases, gboolean is_real)
{
    static const struct {
        const char *name, *options;
    } rows[] = {
        {"least squares, clipped", "bounds=false beta-weight=0 smoothness=0"},
        {"total least squares, clipped",
         "estimator=total-least-squares bounds=false beta-weight=0 smoothness=0"},
        {"bounds", "beta-weight=0 smoothness=0"},
        {"bounds and beta", "smoothness=0"},
        {"bounds and smoothness", "beta-weight=0"},
        {"beta and smoothness", "bounds=false"},
        {"all three (the default)", ""},
        {"all three, total least squares", "estimator=total-least-squares"},
    };
    const size_t scenes = 2;
    double band[G_N_ELEMENTS(rows)] = {0}, whole[G_N_ELEMENTS(rows)] = {0};
    for (size_t scene = 0; scene < scenes; scene++) {
        g_auto(Trial) trial = trial_of_case(&kinds[LOCKED], cases, scene, is_real, TRUE);
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
            g_autoptr(MattingResult) result =
                sequence_solve(trial.sequence, NULL, rows[i].options, NULL);
            band[i] += result ? measure_matte(result->alpha, trial.truth, trial.band).mean : 1;
            whole[i] += result ? measure_matte(result->alpha, trial.truth, NULL).mean : 1;
        }
    }
    printf("\n| priors, over flat patches | mean α error in the band | over the whole picture |\n"
           "|---|---|---|\n");
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        printf("| %s | %.4f | %.4f |\n", rows[i].name, band[i] / (double)scenes,
               whole[i] / (double)scenes);
}

/* Prints a row, and beside it gegl:matting-global on the reference if `with_peer`. */
static void print_cost(const GPtrArray *cases, const Kind *kind, size_t width, size_t n_frames,
                       gboolean with_peer)
{
    const size_t height = width * 3 / 4;
    g_autoptr(Case) subject = case_enlarge(cases->pdata[0], width, height);
    g_autoptr(Case) behind = case_enlarge(cases->pdata[1 % cases->len], width, height);
    g_auto(Trial) trial = trial_new(kind, subject, behind->photo, n_frames, 1);

    Run run = run_start();
    const double error = alpha_error(&trial, "output=layers");
    run_stop(&run);
    const double megapixels = (double)(width * height) / 1e6;
    const double pictures = (double)(n_frames + trial.sequence->n_plates);
    printf("| %s | %zu × %.0f MP | %.4f | %.2f | %.3f | %.0f |", kind->name, n_frames, megapixels,
           error, run.seconds, run.seconds / megapixels / (double)n_frames,
           run.megabytes + pictures * megapixels * sizeof(MattingPixel));
    if (with_peer) {
        const Case one = {subject->name, trial.sequence->frames[0], subject->trimap, NULL};
        const Run peer = run_gegl(&one, "gegl:matting-global");
        printf(" %.2f |", run.seconds / peer.seconds);
        matting_plane_free(peer.alpha);
    }
    puts(with_peer ? "" : " |");
}

static void print_costs(const GPtrArray *cases)
{
    printf(
        "\n| scene | frames | mean α error | seconds | for each MP of each frame | peak MB, with "
        "the frames | time ÷ matting-global's (target 3) |\n|---|---|---|---|---|---|---|\n");
    print_cost(cases, &kinds[LOCKED], 1632, FRAMES, TRUE);
    print_cost(cases, &kinds[FENCE], 1632, FRAMES, TRUE);
    print_cost(cases, &kinds[FENCE], 1632, 2 * (size_t)FRAMES, FALSE);
    print_cost(cases, &kinds[FENCE], 3264, FRAMES, FALSE);
    print_cost(cases, &kinds[FENCE], 4000, 10, FALSE);
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : NULL;
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    print_accuracy(cases, folder != NULL);
    print_priors(cases, folder != NULL);
    print_costs(cases);
    return 0;
}

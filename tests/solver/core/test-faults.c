/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every allocation fails in turn, and every progress report cancels in turn. The job must then end
 * with the right error; under the sanitizers it must leak nothing, too. */
#include "core/memory.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <stdatomic.h>

enum {
    WIDTH = 96,
    HEIGHT = 72,
};

/* The linker sends the solver's allocations here. A count that overflows makes them fail. */
static atomic_long allocations_left = -1;

static size_t sabotage(size_t count)
{
    return atomic_fetch_sub(&allocations_left, 1) == 0 ? G_MAXSIZE : count;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
gpointer __real_matting_alloc(size_t count, size_t size, GError **error);
gpointer __real_matting_alloc0(size_t count, size_t size, GError **error);

gpointer __wrap_matting_alloc(size_t count, size_t size, GError **error)
{
    return __real_matting_alloc(sabotage(count), size, error);
}

gpointer __wrap_matting_alloc0(size_t count, size_t size, GError **error)
{
    return __real_matting_alloc0(sabotage(count), size, error);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

typedef enum {
    TRIMAP,
    SCRIBBLES,
    MASK,
    OUTLINE,
    GUIDES,
    SCREEN,
    PAPER,
    PLATE,
    TWO_PLATES,
} Input;

static const struct {
    const char *options;
    Input input;
} jobs[] = {
    {"method=automatic output=layers", TRIMAP},
    {"method=automatic levels=2", SCRIBBLES},
    {"method=bayesian output=cutout", MASK},
    {"method=automatic", OUTLINE},
    {"method=closed-form hints-kind=around", OUTLINE},
    {"method=closed-form", TRIMAP},
    {"method=bayesian output=cutout remove-specks=9 fill-holes=9 smooth=2 shift-edge=1.5 feather=2",
     TRIMAP},
    {"guides=1", GUIDES},
    {"method=screen output=cutout", SCREEN},
    {"method=screen output=cutout despill=1 shadows=keep", PAPER},
    {"method=screen output=cutout", PLATE},
    {"method=multi-image output=layers", TWO_PLATES},
};

typedef struct {
    Scene *scene;
    MattingTrimap *scribbles;
    MattingImage *screen, *before_screen;
    MattingOptions *options;
    Input input;
    long reports_left;
    double fraction;
} Trial;

static Trial trial_new(int job)
{
    const MattingPixel green = {0.1f, 0.8f, 0.15f, 1}, paper = {0.7f, 0.8f, 0.9f, 1};
    const MattingPixel backdrop = jobs[job].input == PAPER ? paper : green;
    Trial trial = {
        .scene = scene_new(WIDTH, HEIGHT, 1),
        .scribbles = scene_scribbles(WIDTH, HEIGHT),
        .screen = scene_texture(WIDTH, HEIGHT, backdrop, backdrop, 200, 1),
        .options = solve_options(jobs[job].options),
        .input = jobs[job].input,
        .reports_left = -1,
    };
    trial.before_screen =
        scene_composite(trial.scene->foreground, trial.screen, trial.scene->alpha, 0.5f, 2);
    trial.scene->photo->pixels[0].r = 2; /* so that the job makes a tame copy */
    return trial;
}

static void trial_clear(Trial *trial)
{
    scene_free(trial->scene);
    matting_trimap_free(trial->scribbles);
    matting_image_free(trial->screen);
    matting_image_free(trial->before_screen);
    matting_options_free(trial->options);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static gboolean count_report(double fraction, gpointer data)
{
    Trial *trial = data;
    ck_assert_msg(fraction > trial->fraction - 1e-9 && fraction < 1 + 1e-9,
                  "progress went from %g to %g", trial->fraction, fraction);
    trial->fraction = fraction;
    return trial->reports_left-- != 0;
}

static gboolean run(Trial *trial, GError **error)
{
    const Scene *scene = trial->scene;
    const Input input = trial->input;
    g_autoptr(MattingJob) job = matting_job_new(
        input == SCREEN || input == PAPER ? trial->before_screen : scene->photo, trial->options);
    trial->fraction = 0;
    matting_job_set_progress(job, count_report, trial);
    if (input == GUIDES) {
        g_autoptr(GPtrArray) guides = matting_job_guides(job, error);
        return guides != NULL;
    }

    g_autoptr(MattingTrimap) band = NULL;
    if (input == MASK &&
        !(band = matting_trimap_from_mask(scene->photo, scene->alpha, trial->options, error)))
        return FALSE;
    const MattingTrimap *trimaps[] = {[TRIMAP] = scene->trimap,
                                      [SCRIBBLES] = trial->scribbles,
                                      [MASK] = band,
                                      [TWO_PLATES] = NULL};
    matting_job_set_trimap(job, trimaps[input]);
    if (input == OUTLINE) {
        matting_job_set_trimap(job, trial->scribbles);
        matting_job_set_outline(job, scene->alpha);
    }
    if (input == PLATE || input == TWO_PLATES)
        matting_job_add_plate(job, scene->background, 0, 0);
    if (input == TWO_PLATES) {
        matting_job_add_frame(job, trial->before_screen, 0, 0);
        matting_job_add_plate(job, trial->screen, 0, 0);
    }
    g_autoptr(MattingResult) result = matting_job_run(job, error);
    return result != NULL;
}

START_TEST(each_failed_allocation_is_reported)
{
    g_auto(Trial) trial = trial_new(_i);
    for (long turn = 0;; turn++) {
        g_autoptr(GError) error = NULL;
        allocations_left = turn;
        const gboolean finished = run(&trial, &error);
        if (atomic_exchange(&allocations_left, -1) >= 0) {
            ck_assert_msg(finished && turn > 3, "%s",
                          error ? error->message : "too few allocations");
            return;
        }
        ck_assert_msg(!finished, "allocation %ld failed unnoticed", turn);
        assert_error(error, MATTING_ERROR_MEMORY, "ran out of memory");
    }
}
END_TEST

START_TEST(each_report_can_cancel)
{
    g_auto(Trial) trial = trial_new(_i);
    for (long turn = 0;; turn += 1 + turn / 16) {
        g_autoptr(GError) error = NULL;
        trial.reports_left = turn;
        const gboolean finished = run(&trial, &error);
        if (trial.reports_left >= 0) {
            ck_assert(finished && turn > 3);
            return;
        }
        ck_assert_msg(!finished && trial.reports_left == -1, "it went on after report %ld", turn);
        assert_error(error, MATTING_ERROR_CANCELLED, "Cancelled");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_failed_allocation_is_reported, 0, G_N_ELEMENTS(jobs));
    tcase_add_loop_test(tests, each_report_can_cancel, 0, G_N_ELEMENTS(jobs));
}

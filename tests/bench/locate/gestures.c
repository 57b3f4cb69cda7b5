/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The subject from a quick gesture, on camera photos. With MATTING_MATTES set to a folder, the
 * mattes are saved there, to be looked at. */
#include "support/gestures.h"
#include "bench/peers.h"
#include "support/camera.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/solve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    CORRECTIONS = 5,
    TIMED_ONE_IN = 11,
};

static const double MUCH_DEBRIS = 0.005, GOOD_ENOUGH = 0.97;

typedef struct {
    CameraMeans lasso, loop, strokes, box, debris, corrected;
} Scores;

static void save(const MattingPlane *alpha, const char *gesture, guint number)
{
    const char *folder = g_getenv("MATTING_MATTES");
    if (!folder)
        return;
    g_autofree char *path = g_strdup_printf("%s/%s-%02u.png", folder, gesture, number);
    picture_save_plane(alpha, path);
}

/* The user stops when the result is good enough. */
static double correct(const MattingImage *photo, const MattingPlane *box, const MattingPlane *truth,
                      const MattingPlane *first)
{
    g_autoptr(MattingTrimap) marks = gesture_blank(photo->width, photo->height);
    g_autoptr(MattingPlane) alpha = NULL;
    double overlap = measure_overlap(first, truth);
    for (size_t turn = 0; turn < CORRECTIONS && overlap < GOOD_ENOUGH; turn++) {
        gesture_correct(marks, alpha ? alpha : first, truth);
        matting_plane_free(alpha);
        alpha = solve_matte(photo, marks, box, "hints-kind=around");
        overlap = measure_overlap(alpha, truth);
    }
    return overlap;
}

static void score(Scores *scores, const CameraPhoto *camera, guint number)
{
    g_autoptr(MattingImage) photo = camera_load_photo(camera);
    g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
    g_autoptr(MattingPlane) lasso = camera_load_plane(camera, "lasso");
    g_autoptr(MattingPlane) loop = gesture_polygon(truth, 12, 0.02f, 0.1f, 1000 + number);
    g_autoptr(MattingPlane) box = camera_load_plane(camera, "box");
    g_autoptr(MattingTrimap) strokes = camera_load_trimap(camera, "strokes");

    g_autoptr(MattingPlane) from_lasso = solve_matte(photo, NULL, lasso, "");
    g_autoptr(MattingPlane) from_loop = solve_matte(photo, NULL, loop, "");
    g_autoptr(MattingPlane) from_strokes = solve_matte(photo, strokes, NULL, "");
    g_autoptr(MattingPlane) from_box = solve_matte(photo, NULL, box, "hints-kind=around");
    save(from_lasso, "lasso", number);
    save(from_loop, "loop", number);
    save(from_strokes, "strokes", number);
    save(from_box, "box", number);
    camera_means_add(&scores->lasso, camera, measure_overlap(from_lasso, truth));
    camera_means_add(&scores->loop, camera, measure_overlap(from_loop, truth));
    camera_means_add(&scores->strokes, camera, measure_overlap(from_strokes, truth));
    camera_means_add(&scores->box, camera, measure_overlap(from_box, truth));
    camera_means_add(&scores->debris, camera, measure_debris(from_strokes, strokes) > MUCH_DEBRIS);
    const double overlap = correct(photo, box, truth, from_box);
    camera_means_add(&scores->corrected, camera, overlap >= GOOD_ENOUGH);
}

static Run best_run(const MattingImage *photo, const MattingTrimap *marks,
                    const MattingPlane *outline)
{
    Run best = {.seconds = INFINITY};
    for (size_t turn = 0; turn < 3; turn++) {
        Run run = run_start();
        matting_plane_free(solve_matte(photo, marks, outline, ""));
        run_stop(&run);
        best = run.seconds < best.seconds ? run : best;
    }
    return best;
}

/* What a gesture costs, beside the photo's own trimap. */
typedef struct {
    double seconds, trimap_seconds, worst_ratio, most_megabytes;
} Cost;

static void add_cost(Cost *cost, Run gesture, Run trimap)
{
    cost->seconds += gesture.seconds;
    cost->trimap_seconds += trimap.seconds;
    cost->worst_ratio = MAX(cost->worst_ratio, gesture.seconds / trimap.seconds);
    cost->most_megabytes = MAX(cost->most_megabytes, gesture.megabytes - trimap.megabytes);
}

static void print_cost(const Cost *cost, const char *gesture)
{
    printf("| %s | %.2f | %.2f | %.0f |\n", gesture, cost->seconds / cost->trimap_seconds,
           cost->worst_ratio, cost->most_megabytes);
}

static void time_gestures(const CameraPhoto *camera, Cost *of_lasso, Cost *of_strokes)
{
    g_autofree char *name = g_strdup(camera->name);
    g_autoptr(MattingImage) photo = camera_load_photo(camera);
    g_autoptr(MattingTrimap) trimap = camera_load_trimap(camera, "trimap");
    g_autoptr(MattingTrimap) strokes = camera_load_trimap(camera, "strokes");
    g_autoptr(MattingPlane) lasso = camera_load_plane(camera, "lasso");
    const double scale = sqrt(24e6 / (double)(photo->width * photo->height));
    const size_t width = (size_t)(scale * (double)photo->width);
    const size_t height = (size_t)(scale * (double)photo->height);
    g_autoptr(Case) whole = case_enlarge(&(Case){name, photo, trimap, NULL}, width, height);
    g_autoptr(Case) quick = case_enlarge(&(Case){name, photo, strokes, lasso}, width, height);

    const Run plain = best_run(whole->photo, whole->trimap, NULL);
    add_cost(of_lasso, best_run(whole->photo, NULL, quick->truth), plain);
    add_cost(of_strokes, best_run(whole->photo, quick->trimap, NULL), plain);
}

int main(int argc, char **argv)
{
    g_autoptr(GArray) photos = camera_list(argc > 1 ? argv[1] : NULL);
    Scores scores = {0};
    for (guint i = 0; i < photos->len; i++)
        score(&scores, &g_array_index(photos, CameraPhoto, i), i);
    camera_means_print_heading("gesture");
    camera_means_print(&scores.lasso, "lasso: overlap");
    camera_means_print(&scores.loop, "convex lasso: overlap");
    camera_means_print(&scores.strokes, "strokes: overlap");
    camera_means_print(&scores.debris, "strokes: share of photos with debris");
    camera_means_print(&scores.box, "box: overlap");
    camera_means_print(&scores.corrected, "box and up to 5 strokes: share that reach 0.97");

    Cost lasso = {0}, strokes = {0};
    for (guint i = 0; i < photos->len; i += TIMED_ONE_IN)
        time_gestures(&g_array_index(photos, CameraPhoto, i), &lasso, &strokes);
    puts("\n| gesture | time ÷ a trimap's | worst photo | MB more, at most |\n|---|--:|--:|--:|");
    print_cost(&lasso, "lasso");
    print_cost(&strokes, "strokes");
    return 0;
}

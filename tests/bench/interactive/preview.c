/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The time from a slider or a stroke to the first updated preview on a 24 MP photo, by the dialog's
 * own path: the session, its workers, and the pixels of the canvas. */
#include "bench/peers.h"
#include "preview/options.h"
#include "preview/session.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/solve.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>

enum {
    WIDTH = 6000,
    HEIGHT = 4000,
    CANVAS_WIDTH = 800, /* as on a screen of 1366×768 */
    CANVAS_HEIGHT = 490,
    STROKES = 7,
    POINTS = 100,
};

typedef struct {
    Session *session;
    Viewport viewport;
    guint32 *pixels;
} Screen;

static void draw(Change change, gpointer data)
{
    Screen *screen = data;
    const Display display = session_display(screen->session, &(Habits){0});
    if (change == CHANGE_PICTURE)
        render(&display, &screen->viewport, screen->pixels);
}

static MattingPlane *lasso_round(const MattingTrimap *trimap)
{
    g_autoptr(MattingPlane) subject = matting_plane_new(trimap->width, trimap->height, NULL);
    for (size_t i = 0; i < trimap->width * trimap->height; i++)
        subject->values[i] = trimap->marks[i] == MATTING_BACKGROUND ? 0 : 1;
    return gesture_lasso(subject, 0.01f, 0.04f, 1);
}

static Material *read_hints(const DialogSource *source, gpointer data, GError **error)
{
    const MattingTrimap *trimap = data;
    Material *material = material_new();
    if (source->kind == DIALOG_SOURCE_SELECTION) {
        material->outline = lasso_round(trimap);
        return material;
    }
    MattingImage *hints = material->image = matting_image_new(trimap->width, trimap->height, error);
    for (size_t i = 0; hints && i < trimap->width * trimap->height; i++) {
        const float tone = (float)trimap->marks[i] / 255;
        hints->pixels[i] = (MattingPixel){tone, tone, tone, 1};
    }
    return material;
}

static void step(const Session *session)
{
    g_main_context_iteration(NULL, TRUE);
    if (session->error)
        g_error("%s", session->error->message);
}

/* A drag holds the button down for a while, and the solve under way stops meanwhile. */
static double time_stroke(Session *session, int number, double drag_seconds)
{
    const double y = HEIGHT * (number + 1.0) / (STROKES + 1);
    const DialogSource *hints = session->choices->hints;
    const Brush correction =
        hints && hints->kind == DIALOG_SOURCE_LAYER ? BRUSH_UNKNOWN : BRUSH_BACKGROUND;
    const Brush brush = hints ? correction : BRUSH_SUBJECT;
    Stroke *stroke = stroke_new(brush, SHAPE_LINE);
    for (int i = 0; i < POINTS; i++)
        stroke_extend(stroke, (Point){WIDTH / 3.0 + 5 * i, y + 100 * sin(i / 10.0)}, 100);
    session_begin_stroke(session);
    g_usleep((gulong)(drag_seconds * G_USEC_PER_SEC));

    const double start = measure_seconds();
    session_end_stroke(session, stroke);
    while (session->is_outdated)
        step(session);
    return measure_seconds() - start;
}

static int compare(const void *one, const void *other)
{
    return (*(const double *)one > *(const double *)other) -
           (*(const double *)one < *(const double *)other);
}

/* Each stroke comes while a large solve for the one before is under way. */
static void time_strokes(Session *session, const char *name, double drag_seconds, double peer)
{
    double seconds[STROKES];
    for (int i = 0; i < STROKES; i++) {
        while (session->phase != PHASE_DONE && session->progress < 0.1)
            step(session);
        seconds[i] = time_stroke(session, i, drag_seconds);
    }
    qsort(seconds, STROKES, sizeof *seconds, compare);
    printf("| %-19s | %8.3f | %7.3f | %13.2f |\n", name, seconds[STROKES / 2], seconds[STROKES - 1],
           seconds[STROKES / 2] / peer);
}

static void settle(const Session *session)
{
    while (session->phase != PHASE_DONE)
        step(session);
}

/* Each move comes while the one before is being finished at full size, as in a drag. */
static void time_slider(Session *session, MattingKey key, double reach, double solve)
{
    double seconds[STROKES], start = 0;
    for (int i = 0; i < STROKES; i++) {
        start = measure_seconds();
        session_set_option(session, key, reach * (i + 1) / STROKES);
        seconds[i] = measure_seconds() - start;
    }
    settle(session);
    const double final = measure_seconds() - start;
    qsort(seconds, STROKES, sizeof *seconds, compare);
    printf("| %-13s | %8.3f | %7.3f | %14.3f | %11.2f |\n", matting_parameter(key)->name,
           seconds[STROKES / 2], seconds[STROKES - 1], seconds[STROKES / 2] / solve, final);
}

static void time_sliders(Session *session)
{
    static const struct {
        MattingKey key;
        double reach;
    } sliders[] = {{MATTING_KEY_REMOVE_SPECKS, 2000}, {MATTING_KEY_FILL_HOLES, 2000},
                   {MATTING_KEY_SMOOTH, 10},          {MATTING_KEY_SHIFT_EDGE, -7},
                   {MATTING_KEY_FEATHER, 10},         {MATTING_KEY_CONTRAST, 0.5}};
    session_solve(session);
    settle(session);
    const double start = measure_seconds();
    session_solve(session);
    worker_hurry(session->solver);
    settle(session);
    const double solve = measure_seconds() - start;

    printf("\nFrom a finishing slider to the updated preview, at 24 MP. Each row keeps the keys "
           "above it.\nA solve from the trimap takes %.2f s.\n\n",
           solve);
    puts("| slider        | median s | worst s | median ÷ solve | full size s |");
    puts("|---------------|---------:|--------:|---------------:|------------:|");
    for (size_t i = 0; i < G_N_ELEMENTS(sliders); i++)
        time_slider(session, sliders[i].key, sliders[i].reach, solve);
    options_unset_finish(session->choices->options);
}

static void dab_background(Session *session, Point middle)
{
    Stroke *dot = stroke_new(BRUSH_BACKGROUND, SHAPE_LINE);
    stroke_extend(dot, middle, 400);
    sketch_add(session->sketch, dot);
}

int main(int argc, char **argv)
{
    g_autoptr(Case) large = case_load_large(argc > 1 ? argv[1] : NULL);
    Run peer;
    run_foreground_select(&large, 1, &peer);
    matting_plane_free(peer.alpha);

    g_autoptr(Case) huge = case_enlarge(large, WIDTH, HEIGHT);
    g_autoptr(MattingOptions) options = solve_options("");
    g_autoptr(GPtrArray) no_views = g_ptr_array_new();
    g_autofree guint32 *pixels = g_new(guint32, CANVAS_WIDTH * CANVAS_HEIGHT);
    const DialogInput input = {huge->photo, .reader = {read_hints, .data = huge->trimap},
                               .threads = omp_get_max_threads()};
    DialogChoices choices = {options, &(DialogSource){DIALOG_SOURCE_LAYER}, .frames = no_views,
                             .plates = no_views};
    Screen screen = {.viewport = viewport_new(huge->photo), .pixels = pixels};
    g_autoptr(Session) session = session_new(&input, &choices, draw, &screen, NULL);
    screen.session = session;
    viewport_resize(&screen.viewport, CANVAS_WIDTH, CANVAS_HEIGHT);
    time_sliders(session);
    session_solve(session);

    printf("\nFrom a stroke to the first updated preview, on %s enlarged to 24 MP.\n"
           "Foreground Select takes %.3f s at its own size.\n\n",
           large->name, peer.seconds);
    puts("| hints, stroke       | median s | worst s | median ÷ peer |");
    puts("|---------------------|---------:|--------:|--------------:|");
    time_strokes(session, "trimap, 0.3 s drag", 0.3, peer.seconds);
    time_strokes(session, "trimap, click", 0, peer.seconds);

    choices.hints = &(DialogSource){.kind = DIALOG_SOURCE_SELECTION};
    session_solve(session);
    time_strokes(session, "lasso, 0.3 s drag", 0.3, peer.seconds);
    time_strokes(session, "lasso, click", 0, peer.seconds);

    choices.hints = NULL;
    dab_background(session, (Point){0, 0});
    dab_background(session, (Point){WIDTH, 0});
    time_stroke(session, STROKES / 2, 0);
    time_strokes(session, "strokes, 0.3 s drag", 0.3, peer.seconds);
    time_strokes(session, "strokes, click", 0, peer.seconds);
    return 0;
}

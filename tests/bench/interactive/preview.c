/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The time from a stroke to the first updated preview on a 24 MP photo, by the dialog's own path:
 * the end of the stroke, the worker, and the pixels of the canvas. */
#include "bench/peers.h"
#include "preview/session.h"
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
    const Display display = session_display(screen->session);
    if (change == CHANGE_PICTURE)
        render(&display, &screen->viewport, screen->pixels);
}

static MattingImage *read_hints(G_GNUC_UNUSED const DialogSource *source, gpointer data,
                                GError **error)
{
    const MattingTrimap *trimap = data;
    MattingImage *hints = matting_image_new(trimap->width, trimap->height, error);
    for (size_t i = 0; hints && i < trimap->width * trimap->height; i++) {
        const float tone = (float)trimap->marks[i] / 255;
        hints->pixels[i] = (MattingPixel){tone, tone, tone, 1};
    }
    return hints;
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
    const Brush brush = session->choices->hints ? BRUSH_UNKNOWN : BRUSH_SUBJECT;
    Stroke *stroke = stroke_new(brush, 100, (Point){WIDTH / 3.0, y});
    for (int i = 0; i < POINTS; i++)
        stroke_extend(stroke, (Point){WIDTH / 3.0 + 5 * i, y + 100 * sin(i / 10.0)});
    session_begin_stroke(session);
    g_usleep((gulong)(drag_seconds * G_USEC_PER_SEC));

    const MattingResult *old = session->result;
    const double start = measure_seconds();
    session_end_stroke(session, stroke);
    while (session->result == old)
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
        while (session->is_solving && session->progress < 0.1)
            step(session);
        seconds[i] = time_stroke(session, i, drag_seconds);
    }
    qsort(seconds, STROKES, sizeof *seconds, compare);
    printf("| %-19s | %8.3f | %7.3f | %13.2f |\n", name, seconds[STROKES / 2], seconds[STROKES - 1],
           seconds[STROKES / 2] / peer);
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
    DialogChoices choices = {options, &(DialogSource){DIALOG_SOURCE_LAYER}, no_views, no_views};
    Screen screen = {.viewport = viewport_new(huge->photo), .pixels = pixels};
    g_autoptr(Session) session = session_new(&input, &choices, draw, &screen, NULL);
    screen.session = session;
    viewport_resize(&screen.viewport, CANVAS_WIDTH, CANVAS_HEIGHT);
    session_solve(session);

    printf("\nFrom a stroke to the first updated preview, on %s enlarged to 24 MP.\n"
           "Foreground Select takes %.3f s at its own size.\n\n",
           large->name, peer.seconds);
    puts("| hints, stroke       | median s | worst s | median ÷ peer |");
    puts("|---------------------|---------:|--------:|--------------:|");
    time_strokes(session, "trimap, 0.3 s drag", 0.3, peer.seconds);
    time_strokes(session, "trimap, click", 0, peer.seconds);

    choices.hints = NULL;
    sketch_add(session->sketch, stroke_new(BRUSH_BACKGROUND, 400, (Point){0, 0}));
    sketch_add(session->sketch, stroke_new(BRUSH_BACKGROUND, 400, (Point){WIDTH, 0}));
    time_stroke(session, STROKES / 2, 0);
    time_strokes(session, "strokes, 0.3 s drag", 0.3, peer.seconds);
    time_strokes(session, "strokes, click", 0, peer.seconds);
    return 0;
}

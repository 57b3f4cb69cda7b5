/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/session.h"

#include "core/pixel.h"
#include "methods.h"
#include "preview/areas.h"
#include "preview/guidance.h"
#include "preview/options.h"

/* Of the progress bar, where a finish is still to come. */
static const double SOLVING_SHARE = 0.8;

void session_announce(Session *session, Change change)
{
    if (session->listener)
        session->listener(change, session->data);
}

/* Takes over the matte. */
static void replace(Matte **place, Matte *matte)
{
    matte_unref(*place);
    *place = matte;
}

static void fail(Session *session, GError *error)
{
    replace(&session->solved, NULL);
    replace(&session->shown, NULL);
    replace(&session->coloured, NULL);
    g_clear_error(&session->error);
    session->error = error;
    session->phase = PHASE_DONE;
}

static Request *request_of(const Session *session, Task task)
{
    Request *request = request_new(task, session->choices->options);
    if (session->has_colours)
        matting_options_set(request->options, MATTING_KEY_OUTPUT, MATTING_OUTPUT_LAYERS, NULL);
    if (task == TASK_SOLVE)
        options_unset_finish(request->options);
    return request;
}

/* The workers' news */

static gboolean needs_finisher(const Session *session)
{
    return session->has_colours || options_want_finish(session->choices->options);
}

/* Shows the solved matte roughly finished at once, and has a complete one finished properly. */
static void finish(Session *session)
{
    const MattingOptions *options = session->choices->options;
    Matte *rough =
        options_want_finish(options) ? matte_finish_roughly(session->solved, options, NULL) : NULL;
    replace(&session->shown, rough ? rough : matte_ref(session->solved));
    if (session->phase == PHASE_SOLVING)
        return;

    Request *request = NULL;
    if (needs_finisher(session)) {
        request = request_of(session, TASK_FINISH);
        request->solved = matte_ref(session->solved);
    }
    worker_submit(session->finisher, request);
    session->phase = request ? PHASE_FINISHING : PHASE_DONE;
    session->progress = SOLVING_SHARE;
}

static void hear_of_solve(News *news, gpointer data)
{
    Session *session = data;
    const Change change = news->trimap || news->error ? CHANGE_PICTURE : CHANGE_STATUS;
    if (session->phase != PHASE_SOLVING)
        return;
    session->progress = news->progress * (needs_finisher(session) ? SOLVING_SHARE : 1);
    if (change == CHANGE_PICTURE) {
        matting_location_free(session->location);
        session->location = g_steal_pointer(&news->location);
        matting_trimap_free(session->trimap);
        session->trimap = g_steal_pointer(&news->trimap);
        session->trimap_factor = news->factor;
    }
    if (news->error)
        fail(session, g_steal_pointer(&news->error));
    if (news->matte) {
        if (!news->is_done || !session->has_colours)
            replace(&session->coloured, session->has_colours ? matte_ref(news->matte) : NULL);
        replace(&session->solved, g_steal_pointer(&news->matte));
        session->is_outdated = FALSE;
        session->phase = news->is_done ? PHASE_FINISHING : PHASE_SOLVING;
        finish(session);
    }
    session_announce(session, change);
}

static void hear_of_finish(News *news, gpointer data)
{
    Session *session = data;
    if (session->phase != PHASE_FINISHING)
        return;
    session->progress = SOLVING_SHARE + (1 - SOLVING_SHARE) * news->progress;
    if (news->error)
        fail(session, g_steal_pointer(&news->error));
    if (news->matte) {
        replace(&session->coloured, session->has_colours ? matte_ref(news->matte) : NULL);
        replace(&session->shown, g_steal_pointer(&news->matte));
        session->phase = PHASE_DONE;
    }
    session_announce(session, news->is_done ? CHANGE_PICTURE : CHANGE_STATUS);
}

static void hear_of_guides(News *news, gpointer data)
{
    Session *session = data;
    if (!news->is_done)
        return;
    session->guides = g_steal_pointer(&news->guides);
    session->guides_error = g_steal_pointer(&news->error);
    session_announce(session, CHANGE_PICTURE);
}

/* Beginning and end */

Session *session_new(const DialogInput *input, DialogChoices *choices, ChangeFunc listener,
                     gpointer data, GError **error)
{
    Sketch *sketch = sketch_new(input->photo->width, input->photo->height, error);
    if (!sketch)
        return NULL;
    Session *session = g_new(Session, 1);
    *session = (Session){
        .input = input,
        .choices = choices,
        .tuning = {.options = choices->options},
        .sketch = sketch,
        .stock = stock_new(&input->reader),
        .solver = worker_new(input->photo, input->threads, hear_of_solve, session),
        .finisher = worker_new(input->photo, input->threads, hear_of_finish, session),
        .listener = listener,
        .data = data,
    };
    return session;
}

static void dismiss_workers(Session *session)
{
    g_clear_pointer(&session->solver, worker_free);
    g_clear_pointer(&session->finisher, worker_free);
    g_clear_pointer(&session->guides_worker, worker_free);
}

void session_free(Session *session)
{
    dismiss_workers(session);
    stock_clear(&session->stock);
    g_clear_error(&session->error);
    g_clear_error(&session->below_error);
    g_clear_error(&session->guides_error);
    g_clear_pointer(&session->guides, g_ptr_array_unref);
    matting_image_free(session->below);
    matting_trimap_free(session->trimap);
    matting_location_free(session->location);
    matte_unref(session->solved);
    matte_unref(session->shown);
    matte_unref(session->coloured);
    sketch_free(session->sketch);
    tuning_clear(&session->tuning);
    g_free(session);
}

DialogOutcome session_take_outcome(Session *session)
{
    Sketch *sketch = session->sketch;
    const Material *hints = session->stock.hints;
    dismiss_workers(session);
    /* Strokes alone stay strokes, wherever they have put the subject. */
    if (!hints || !(hints->image || hints->outline))
        for (size_t i = 0; i < sketch->paint->width * sketch->paint->height; i++)
            session->trimap->marks[i] =
                sketch->paint->marks[i] == UNPAINTED ? MATTING_UNKNOWN : sketch->paint->marks[i];
    return (DialogOutcome){
        .result = g_steal_pointer(&session->shown->result),
        .hints = material_ref(session->stock.hints),
        .paint = g_steal_pointer(&sketch->paint),
        .touched = sketch->strokes->len ? g_steal_pointer(&sketch->touched) : NULL,
        .trimap = g_steal_pointer(&session->trimap),
    };
}

/* The user's changes */

static void stop(Session *session)
{
    worker_submit(session->solver, NULL);
    worker_submit(session->finisher, NULL);
    session->phase = PHASE_SOLVING;
    session->progress = 0;
}

static gboolean needs_colours(const Session *session)
{
    return options_want_colours(session->choices->options) || session->view == VIEW_BACKGROUND;
}

static void restart(Session *session, Change change)
{
    stop(session);
    g_clear_error(&session->error);
    session->has_colours = needs_colours(session);
    session->is_outdated = TRUE;

    GError *error = NULL;
    g_autoptr(Request) request = request_of(session, TASK_SOLVE);
    if (stock_supply(&session->stock, session->choices, session->sketch, request, &error))
        worker_submit(session->solver, g_steal_pointer(&request));
    else
        fail(session, error);
    session_announce(session, error ? CHANGE_PICTURE : change);
}

void session_solve(Session *session)
{
    restart(session, CHANGE_STATUS);
}

void session_set_option(Session *session, MattingKey key, double value)
{
    if (!tuning_set(&session->tuning, key, value))
        return;
    const gboolean is_finish = (matting_parameter(key)->flags & MATTING_PARAMETER_FINISH) != 0;
    const gboolean is_served =
        key == MATTING_KEY_OUTPUT && (session->has_colours || !needs_colours(session));
    if (!is_finish && !is_served) {
        session_solve(session);
        return;
    }
    if (is_finish && session->solved)
        finish(session);
    session_announce(session, CHANGE_PICTURE);
}

/* They depend on the photo alone, so no stroke should interrupt them. */
static void start_guides(Session *session)
{
    const DialogInput *input = session->input;
    g_autoptr(MattingOptions) defaults = matting_options_new();
    session->guides_worker = worker_new(input->photo, input->threads, hear_of_guides, session);
    worker_submit(session->guides_worker, request_new(TASK_GUIDES, defaults));
}

void session_set_view(Session *session, ViewMode view)
{
    const DialogReader *reader = &session->input->reader;
    session->view = view;
    if (view == VIEW_GUIDES && !session->guides_worker)
        start_guides(session);
    if (view == VIEW_BELOW && !session->below) {
        g_clear_error(&session->below_error);
        session->below = reader->below(reader->data, &session->below_error);
    }
    if (view == VIEW_BACKGROUND && !session->has_colours)
        restart(session, CHANGE_PICTURE);
    else
        session_announce(session, CHANGE_PICTURE);
}

void session_keep_retouching(Session *session, gboolean keeps)
{
    session->choices->keeps_retouching = keeps;
    session_announce(session, CHANGE_PICTURE);
}

void session_begin_stroke(Session *session)
{
    stop(session);
}

/* On an empty canvas, a lasso round the subject is meant as a selection would be. */
static gboolean is_outline(const Session *session, const Stroke *stroke)
{
    const Sketch *sketch = session->sketch;
    return stroke->shape == SHAPE_LASSO && stroke->brush == BRUSH_SUBJECT &&
           !session->choices->hints && sketch_count_outlines(sketch) == sketch->strokes->len &&
           matting_method_info(session->choices->options)->needs_hints;
}

void session_end_stroke(Session *session, Stroke *stroke)
{
    stroke->is_outline = is_outline(session, stroke);
    sketch_add(session->sketch, stroke);
    restart(session, CHANGE_PICTURE);
}

static gboolean is_on_photo(const MattingImage *photo, Point point)
{
    return point.x >= 0 && point.x < (double)photo->width && point.y >= 0 &&
           point.y < (double)photo->height;
}

/* A mean, since one pixel is mostly grain. */
void session_pick_screen(Session *session, Point point)
{
    const MattingImage *photo = session->input->photo;
    if (!is_on_photo(photo, point))
        return;
    const size_t column = (size_t)point.x, row = (size_t)point.y, reach = 2;
    Float4 sum = {0};
    float weight = 0;
    for (size_t y = row - MIN(row, reach); y <= MIN(row + reach, photo->height - 1); y++)
        for (size_t x = column - MIN(column, reach); x <= MIN(column + reach, photo->width - 1);
             x++) {
            const MattingPixel pixel = photo->pixels[y * photo->width + x];
            sum += matting_pixel_vector(pixel) * pixel.a;
            weight += pixel.a;
        }
    if (weight > 0)
        session_set_option(session, MATTING_KEY_SCREEN_COLOUR,
                           matting_colour_to_value(matting_vector_pixel(sum / weight)));
}

void session_fill(Session *session, Brush brush, Point point)
{
    const Patchwork patchwork = {session->sketch->paint, session->trimap, session->trimap_factor};
    if (!is_on_photo(session->input->photo, point))
        return;
    stop(session);
    GError *error = NULL;
    Stroke *area = area_fill(patchwork, (size_t)point.x, (size_t)point.y, brush, &error);
    if (area) {
        session_end_stroke(session, area);
        return;
    }
    fail(session, error);
    session_announce(session, CHANGE_PICTURE);
}

void session_undo(Session *session)
{
    if (sketch_undo(session->sketch))
        restart(session, CHANGE_PICTURE);
}

void session_redo(Session *session)
{
    if (sketch_redo(session->sketch))
        restart(session, CHANGE_PICTURE);
}

/* What there is to show */

Display session_display(const Session *session, const Habits *habits)
{
    return (Display){
        .view = session->view,
        .photo = session->input->photo,
        .paint = session->sketch->paint,
        .trimap = session->trimap,
        .trimap_factor = session->trimap_factor,
        .matte = session->shown,
        .is_outdated = session->is_outdated,
        .coloured = session->coloured,
        .is_cut_out = options_want_colours(session->choices->options),
        .retouching = session->choices->keeps_retouching ? session->input->retouching : NULL,
        .touched = session->sketch->touched,
        .below = session->below,
        .guides = session->guides,
        .tint = habits->tint,
        .backdrop = habits->backdrop,
    };
}

GArray *session_guidance(const Session *session)
{
    const Evidence evidence = {.location = session->location,
                               .alpha = session->solved ? session->solved->result->alpha : NULL,
                               .guides = session->guides};
    return guidance_find(evidence, session->sketch->paint);
}

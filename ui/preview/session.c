/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/session.h"

static GHashTable *materials_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)material_unref);
}

static void announce(Session *session, Change change)
{
    session->listener(change, session->data);
}

static void fail(Session *session, GError *error)
{
    g_clear_pointer(&session->result, matting_result_free);
    session->error = error;
    session->is_solving = FALSE;
}

static void hear_of_matte(News *news, gpointer data)
{
    Session *session = data;
    const Change change =
        news->base || news->result || news->error ? CHANGE_PICTURE : CHANGE_STATUS;
    if (news->base)
        sketch_set_base(session->sketch, g_steal_pointer(&news->base));
    if (news->result) {
        matting_result_free(session->result);
        session->result = g_steal_pointer(&news->result);
        session->factor = news->factor;
    }
    if (news->error)
        fail(session, g_steal_pointer(&news->error));
    if (news->is_done)
        session->is_solving = FALSE;
    session->progress = news->progress;
    announce(session, change);
}

static void hear_of_guides(News *news, gpointer data)
{
    Session *session = data;
    if (!news->is_done)
        return;
    session->guides = g_steal_pointer(&news->guides);
    session->guides_error = g_steal_pointer(&news->error);
    announce(session, CHANGE_PICTURE);
}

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
        .hints = materials_new(),
        .views = materials_new(),
        .worker = worker_new(input->photo, input->threads, hear_of_matte, session),
        .listener = listener,
        .data = data,
    };
    return session;
}

void session_free(Session *session)
{
    worker_free(session->worker);
    g_clear_pointer(&session->guides_worker, worker_free);
    g_hash_table_unref(session->hints);
    g_hash_table_unref(session->views);
    g_clear_error(&session->error);
    g_clear_error(&session->guides_error);
    g_clear_pointer(&session->guides, g_ptr_array_unref);
    matting_result_free(session->result);
    sketch_free(session->sketch);
    tuning_clear(&session->tuning);
    g_free(session);
}

/* Both keep what they read for as long as it is in use, since reading holds up the interface. */

static gboolean read_hints(Session *session, Request *request, GError **error)
{
    const DialogReader *reader = &session->input->reader;
    const DialogSource *source = session->choices->hints;
    request->hints = material_ref(g_hash_table_lookup(session->hints, source));
    if (request->hints)
        return TRUE;

    g_hash_table_remove_all(session->hints);
    if (!source)
        return TRUE;
    request->hints =
        material_new(dialog_source_is_outline(source)
                         ? (Material){.outline = reader->outline(source, reader->data, error)}
                         : (Material){.image = reader->hints(source, reader->data, error)});
    g_hash_table_insert(session->hints, (gpointer)source, material_ref(request->hints));
    return request->hints != NULL;
}

static gboolean read_views(Session *session, const GPtrArray *sources, GPtrArray *materials,
                           GError **error)
{
    const DialogReader *reader = &session->input->reader;
    for (guint i = 0; i < sources->len; i++) {
        Material *material = g_hash_table_lookup(session->views, sources->pdata[i]);
        if (!material) {
            Material view = {0};
            view.image = reader->view(sources->pdata[i], &view.x, &view.y, reader->data, error);
            if (!view.image)
                return FALSE;
            material = material_new(view);
            g_hash_table_insert(session->views, sources->pdata[i], material);
        }
        g_ptr_array_add(materials, material_ref(material));
    }
    return TRUE;
}

static gboolean is_unused(gpointer source, G_GNUC_UNUSED gpointer material, gpointer data)
{
    const DialogChoices *choices = data;
    return !g_ptr_array_find(choices->frames, source, NULL) &&
           !g_ptr_array_find(choices->plates, source, NULL);
}

static void stop(Session *session)
{
    worker_submit(session->worker, NULL);
    session->is_solving = TRUE;
    session->progress = 0;
}

static void restart(Session *session, Change change)
{
    DialogChoices *choices = session->choices;
    stop(session);
    g_clear_error(&session->error);
    g_hash_table_foreach_remove(session->views, is_unused, choices);

    GError *error = NULL;
    g_autoptr(Request) request = request_new(choices->options, session->sketch->strokes);
    if (read_hints(session, request, &error) &&
        read_views(session, choices->frames, request->frames, &error) &&
        read_views(session, choices->plates, request->plates, &error))
        worker_submit(session->worker, g_steal_pointer(&request));
    else
        fail(session, error);
    announce(session, error ? CHANGE_PICTURE : change);
}

void session_solve(Session *session)
{
    restart(session, CHANGE_STATUS);
}

void session_set_view(Session *session, View view)
{
    session->view = view;
    /* They depend on the photo alone, so no stroke should interrupt them. */
    if (view == VIEW_GUIDES && !session->guides_worker) {
        const DialogInput *input = session->input;
        g_autoptr(MattingOptions) defaults = matting_options_new();
        Request *request = request_new(defaults, NULL);
        request->is_for_guides = TRUE;
        session->guides_worker = worker_new(input->photo, input->threads, hear_of_guides, session);
        worker_submit(session->guides_worker, request);
    }
    announce(session, CHANGE_PICTURE);
}

void session_begin_stroke(Session *session)
{
    stop(session);
}

void session_end_stroke(Session *session, Stroke *stroke)
{
    sketch_add(session->sketch, stroke);
    restart(session, CHANGE_PICTURE);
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

Display session_display(const Session *session)
{
    return (Display){
        .photo = session->input->photo,
        .marks = session->sketch->marks,
        .result = session->result,
        .factor = session->factor,
        .is_final = !session->is_solving,
        .guides = session->guides,
        .view = session->view,
        .colour = session->colour,
    };
}

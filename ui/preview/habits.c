/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/habits.h"

#define GROUP "dialog"

static const char *const view_names[N_VIEWS] = {
    [VIEW_TINT] = "tint",
    [VIEW_CHECKERBOARD] = "checkerboard",
    [VIEW_BLACK] = "black",
    [VIEW_WHITE] = "white",
    [VIEW_COLOUR] = "colour",
    [VIEW_BELOW] = "below",
    [VIEW_BACKGROUND] = "background",
    [VIEW_MATTE] = "matte",
    [VIEW_HINTS] = "hints",
    [VIEW_GUIDES] = "guides",
};

static const Habits FIRST = {
    .brush_share = 1.0 / 30,
    .view = VIEW_TINT,
    .tint = {0.9f, 0.05f, 0.2f, 1},
    .backdrop = {0.15f, 0.4f, 0.8f, 1},
};

static MattingPixel read_colour(GKeyFile *file, const char *key, MattingPixel usual)
{
    g_autofree char *text = g_key_file_get_string(file, GROUP, key, NULL);
    MattingPixel colour;
    return text && matting_colour_parse(text, &colour) ? colour : usual;
}

static void write_colour(GKeyFile *file, const char *key, MattingPixel colour)
{
    g_autofree char *text =
        matting_parameter_format(MATTING_KEY_SCREEN_COLOUR, matting_colour_to_value(colour));
    g_key_file_set_string(file, GROUP, key, text);
}

Habits habits_from_text(const char *text, size_t length)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *ended = g_strndup(text, length);
    Habits habits = FIRST;
    if (!ended || !g_key_file_load_from_data(file, ended, (gsize)-1, G_KEY_FILE_NONE, NULL))
        return habits;

    const double share = g_key_file_get_double(file, GROUP, "brush", NULL);
    if (share > 0 && share <= 1)
        habits.brush_share = share;
    g_autofree char *name = g_key_file_get_string(file, GROUP, "view", NULL);
    for (ViewMode view = 0; view < N_VIEWS; view++)
        if (g_strcmp0(name, view_names[view]) == 0) {
            habits.view = view;
            habits.has_chosen_view = TRUE;
        }
    habits.tint = read_colour(file, "tint", FIRST.tint);
    habits.backdrop = read_colour(file, "backdrop", FIRST.backdrop);
    habits.width = g_key_file_get_integer(file, GROUP, "width", NULL);
    habits.height = g_key_file_get_integer(file, GROUP, "height", NULL);
    return habits;
}

char *habits_to_text(const Habits *habits)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_double(file, GROUP, "brush", habits->brush_share);
    if (habits->has_chosen_view)
        g_key_file_set_string(file, GROUP, "view", view_names[habits->view]);
    write_colour(file, "tint", habits->tint);
    write_colour(file, "backdrop", habits->backdrop);
    g_key_file_set_integer(file, GROUP, "width", habits->width);
    g_key_file_set_integer(file, GROUP, "height", habits->height);
    return g_key_file_to_data(file, NULL, NULL);
}

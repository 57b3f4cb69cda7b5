/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "settings.h"

#include "common/options.h"

#define FRAMES "gimp-matting-frames"
#define PLATES "gimp-matting-plates"

MattingOptions *settings_load(const char *name)
{
    GimpParasite *parasite = gimp_get_parasite(name);
    MattingOptions *options =
        parasite ? options_from_settings(parasite->data, parasite->size) : matting_options_new();
    gimp_parasite_free(parasite);
    return options;
}

void settings_save(const char *name, const MattingOptions *options)
{
    g_autofree char *text = matting_options_to_text(options);
    GimpParasite *parasite =
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, (guint32)strlen(text) + 1, text);
    gimp_attach_parasite(parasite);
    gimp_parasite_free(parasite);
}

static void load_layers(const char *name, const Photo *photo, GArray *layers)
{
    const size_t size = (size_t)MAX(gimp_get_data_size(name), 0);
    g_autofree gint32 *ids = g_malloc0(size + 1);
    gimp_get_data(name, ids);
    for (size_t i = 0; i < size / sizeof *ids; i++)
        if (ids[i] != photo->layer && layer_is_in_an_image(ids[i]) &&
            gimp_item_get_image(ids[i]) == photo->image)
            g_array_append_val(layers, ids[i]);
}

static void save_layers(const char *name, const GArray *layers)
{
    /* GIMP stores no empty data. */
    const gint32 none = NO_ITEM;
    gimp_set_data(name, layers->len ? (const void *)layers->data : &none,
                  MAX(layers->len, 1) * (guint)sizeof none);
}

void settings_load_views(Task *task)
{
    const MattingMethod method = options_method(task->options);
    if (method_uses(method, MATTING_KEY_FRAME))
        load_layers(FRAMES, &task->photo, task->frames);
    if (method_uses(method, MATTING_KEY_PLATE))
        load_layers(PLATES, &task->photo, task->plates);
    if (method == MATTING_METHOD_SCREEN && task->plates->len > 1)
        g_array_set_size(task->plates, 1);
}

void settings_save_views(const Task *task)
{
    save_layers(FRAMES, task->frames);
    save_layers(PLATES, task->plates);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/settings.h"

#include "common/options.h"
#include "host/application.h"
#include "host/items.h"

#define HABITS "gimp-matting-dialog"
#define FRAMES "gimp-matting-frames"
#define PLATES "gimp-matting-plates"

MattingOptions *settings_load(const char *name)
{
    g_autoptr(GBytes) text = host_recall(name);
    return options_from_settings(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
}

void settings_save(const char *name, const MattingOptions *options)
{
    g_autofree char *text = matting_options_to_text(options);
    host_store_text(name, text);
}

Habits settings_load_habits(void)
{
    g_autoptr(GBytes) text = host_recall(HABITS);
    return habits_from_text(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
}

void settings_save_habits(const Habits *habits)
{
    g_autofree char *text = habits_to_text(habits);
    host_store_text(HABITS, text);
}

static void load_layers(const char *name, const Photo *photo, GArray *layers)
{
    g_autoptr(GBytes) bytes = host_recall(name);
    size_t size = 0;
    const ItemId *ids = g_bytes_get_data(bytes, &size);
    for (size_t i = 0; i < size / sizeof *ids; i++)
        if (ids[i] != photo->layer && layer_is_in_an_image(ids[i]) &&
            item_image(ids[i]) == photo->image)
            g_array_append_val(layers, ids[i]);
}

static void save_layers(const char *name, const GArray *layers)
{
    /* GIMP stores no empty data. */
    const ItemId none = NO_ITEM;
    host_remember(name, layers->len ? (const void *)layers->data : &none,
                  MAX(layers->len, 1) * sizeof none);
}

void settings_load_views(LayerJob *job)
{
    const MattingMethod method = options_method(job->options);
    if (method_uses(method, MATTING_KEY_FRAME))
        load_layers(FRAMES, &job->photo, job->frames);
    if (method_uses(method, MATTING_KEY_PLATE))
        load_layers(PLATES, &job->photo, job->plates);
    if (method == MATTING_METHOD_SCREEN && job->plates->len > 1)
        g_array_set_size(job->plates, 1);
}

void settings_save_views(const LayerJob *job)
{
    save_layers(FRAMES, job->frames);
    save_layers(PLATES, job->plates);
}

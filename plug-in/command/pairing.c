/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/pairing.h"

#include "command/listing.h"
#include "common/output-file.h"

#include <string.h>

#define SEPARATORS "_-. "

/* What programs and people put before or after the photo's name. */
static const char *const tags[] = {
    "alpha",     "cutout", "gt",           "hint",    "hints",  "label",
    "labels",    "mask",   "masks",        "matte",   "out",    "scribble",
    "scribbles", "seg",    "segmentation", "strokes", "trimap", "lasso",
};

struct Pairing {
    GHashTable *hints; /* from a photo's stem, or its whole name, to an array of paths */
};

/* The same for cat.JPG as for cat.jpg. */
static char *with_plain_extension(const char *path)
{
    g_autofree char *stem = path_stem(path);
    g_autofree char *extension = file_extension(path);
    return has_picture_extension(path) ? g_strconcat(stem, ".", extension, NULL) : g_strdup(path);
}

static void add(Pairing *pairing, const char *photo, const char *hints)
{
    g_autofree char *key = with_plain_extension(photo);
    GPtrArray *paths = g_hash_table_lookup(pairing->hints, key);
    if (!paths) {
        paths = g_ptr_array_new();
        g_hash_table_insert(pairing->hints, g_steal_pointer(&key), paths);
    }
    g_ptr_array_add(paths, (gpointer)hints);
}

static void add_untagged(Pairing *pairing, const char *stem, const char *hints)
{
    const char *slash = strrchr(stem, '/'), *name = slash ? slash + 1 : stem;
    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++) {
        const size_t length = strlen(tags[i]);
        if (strlen(name) < length + 2)
            continue;
        const char *ending = name + strlen(name) - length;
        g_autofree char *photo = NULL;
        if (g_ascii_strcasecmp(ending, tags[i]) == 0 && strchr(SEPARATORS, ending[-1]))
            photo = g_strndup(stem, (size_t)(ending - 1 - stem));
        else if (g_ascii_strncasecmp(name, tags[i], length) == 0 &&
                 strchr(SEPARATORS, name[length]))
            photo = g_strdup_printf("%.*s%s", (int)(name - stem), stem, name + length + 1);
        if (photo)
            add(pairing, photo, hints);
    }
}

Pairing *pairing_new(const GPtrArray *photos, const GPtrArray *hints, gboolean is_one_folder)
{
    g_autoptr(GHashTable) stems = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; !is_one_folder && i < photos->len; i++)
        g_hash_table_add(stems, path_stem(photos->pdata[i]));

    Pairing *pairing = g_new(Pairing, 1);
    pairing->hints =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < hints->len; i++) {
        g_autofree char *stem = path_stem(hints->pdata[i]);
        if (!is_one_folder || has_picture_extension(stem))
            add(pairing, stem, hints->pdata[i]);
        /* face-mask.png is not for face.jpg where there is a face-mask.jpg. */
        if (!g_hash_table_contains(stems, stem))
            add_untagged(pairing, stem, hints->pdata[i]);
    }
    return pairing;
}

void pairing_free(Pairing *pairing)
{
    g_hash_table_unref(pairing->hints);
    g_free(pairing);
}

GPtrArray *pairing_find(const Pairing *pairing, const char *photo)
{
    g_autofree char *stem = path_stem(photo);
    const char *const names[] = {stem, photo};
    GPtrArray *found = g_ptr_array_new();
    for (size_t i = 0; i < (g_str_equal(stem, photo) ? 1 : G_N_ELEMENTS(names)); i++) {
        g_autofree char *key = with_plain_extension(names[i]);
        GPtrArray *paths = g_hash_table_lookup(pairing->hints, key);
        if (paths)
            g_ptr_array_extend(found, paths, NULL, NULL);
    }
    return found;
}

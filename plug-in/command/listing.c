/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/listing.h"

#include "common/output-file.h"

#include <glib/gi18n-lib.h>

static const char *const picture_extensions[] = {
    "avif", "bmp", "exr", "gif",  "heic", "heif", "hif",  "j2k",  "jfi", "jfif",
    "jif",  "jp2", "jpe", "jpeg", "jpg",  "jxl",  "ora",  "pbm",  "pfm", "pgm",
    "png",  "pnm", "ppm", "psd",  "tga",  "tif",  "tiff", "webp", "xcf", NULL,
};

/* A folder, and those that it lies in, up to the one that was named. */
typedef struct Trail {
    const char *path;
    const char *relative; /* empty, or ending in a slash */
    const struct Trail *parent;
} Trail;

gboolean is_folder(const char *path)
{
    return path && g_file_test(path, G_FILE_TEST_IS_DIR);
}

gboolean is_same_file(const char *one, const char *other)
{
    g_autofree char *first = one ? file_identity(one) : NULL;
    g_autofree char *second = other ? file_identity(other) : NULL;
    return first && g_strcmp0(first, second) == 0;
}

gboolean has_picture_extension(const char *path)
{
    g_autofree char *extension = file_extension(path);
    return g_strv_contains(picture_extensions, extension);
}

char *path_stem(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? g_strndup(path, (size_t)(dot - path)) : g_strdup(path);
}

static int compare_names(gconstpointer one, gconstpointer other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

static GPtrArray *visible_names(const char *folder, GError **error)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, error);
    if (!entries)
        return NULL;
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; (name = g_dir_read_name(entries));)
        if (*name != '.')
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    return names;
}

/* NULL if the entry is to be listed or entered. */
static const char *reason_to_pass(const char *path, const Trail *trail, Search search)
{
    if (!is_folder(path))
        return has_picture_extension(path) ? NULL : _("Passed over: its name is not a picture's.");
    if (!search.is_recursive)
        return _("Passed over: it is a folder. Add --recursive to go into it.");
    for (; trail; trail = trail->parent)
        if (is_same_file(path, trail->path))
            return _("Passed over: it is a link that leads in a circle.");
    return NULL;
}

// NOLINTNEXTLINE(misc-no-recursion): over a tree of folders.
static gboolean walk(Listing *listing, const Trail *trail, Search search, GError **error)
{
    g_autoptr(GPtrArray) names = visible_names(trail->path, error);
    for (guint i = 0; names && i < names->len; i++) {
        g_autofree char *path = g_build_filename(trail->path, names->pdata[i], NULL);
        if (is_folder(path) &&
            (is_same_file(path, search.shunned[0]) || is_same_file(path, search.shunned[1])))
            continue;
        const char *reason = reason_to_pass(path, trail, search);
        g_autofree char *relative =
            g_strconcat(trail->relative, names->pdata[i], is_folder(path) ? "/" : "", NULL);
        if (reason)
            g_ptr_array_add(listing->passed_over, g_strdup_printf("%s: %s", path, reason));
        else if (!is_folder(path) || !walk(listing, &(Trail){path, relative, trail}, search, NULL))
            g_ptr_array_add(listing->pictures, g_steal_pointer(&relative));
    }
    return names != NULL;
}

gboolean listing_read(Listing *listing, const char *folder, Search search, GError **error)
{
    listing->pictures = g_ptr_array_new_with_free_func(g_free);
    listing->passed_over = g_ptr_array_new_with_free_func(g_free);
    return walk(listing, &(Trail){folder, "", NULL}, search, error);
}

void listing_clear(Listing *listing)
{
    g_clear_pointer(&listing->pictures, g_ptr_array_unref);
    g_clear_pointer(&listing->passed_over, g_ptr_array_unref);
}

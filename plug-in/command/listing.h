/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures in a folder. */
#pragma once

#include <glib.h>

typedef struct {
    /* Paths from the folder, in order. A folder within that cannot be read is among them, and its
     * path ends in a slash. */
    GPtrArray *pictures;
    GPtrArray *passed_over; /* a line for people about each other entry that is not hidden */
} Listing;

typedef struct {
    gboolean is_recursive;
    const char *shunned[2]; /* folders that are not entered, or NULL */
} Search;

gboolean listing_read(Listing *listing, const char *folder, Search search, GError **error);
void listing_clear(Listing *listing);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Listing, listing_clear)

gboolean is_folder(const char *path);
gboolean is_same_file(const char *one, const char *other);
gboolean has_picture_extension(const char *path);
/* The path less its extension. Free it with g_free(). */
char *path_stem(const char *path);

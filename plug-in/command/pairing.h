/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which hints in a folder belong to which photo. All paths are from their own folder. */
#pragma once

#include <glib.h>

typedef struct Pairing Pairing;

/* It borrows the paths. With `is_one_folder` the hints lie among the photos, and must have longer
 * names than theirs. */
Pairing *pairing_new(const GPtrArray *photos, const GPtrArray *hints, gboolean is_one_folder);
void pairing_free(Pairing *pairing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pairing, pairing_free)

/* The paths of all the hints whose names suit the photo. */
GPtrArray *pairing_find(const Pairing *pairing, const char *photo);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Kept hints hold the work of the dialog until its next visit. Each photo has at most one.
 *
 * They are a layer with hints and strokes in one, which any script can use. A note on it tells the
 * two apart again, for as long as nobody changes the layer. */
#pragma once

#include "preview/exchange.h"
#include "procedures/photo.h"

typedef struct {
    const DialogOutcome *outcome;
    const MattingOptions *options;
    ItemId base;                   /* the user's own hints under the strokes, or NO_ITEM */
    const MattingPlane *selection; /* as the user will find it, or NULL */
} Keepsake;

/* They are in no image until they are inserted, in place of the earlier ones. */
ItemId kept_hints_new(const Photo *photo, const Keepsake *keepsake);
void kept_hints_insert(const Photo *photo, ItemId hints);

/* NO_ITEM if the photo has none. */
ItemId kept_hints_find(const Photo *photo);
/* The layer for which they were kept; NO_ITEM if they are no kept hints, or it is gone. */
ItemId kept_hints_find_photo(ItemId hints);
/* The user's own layer of hints under the strokes, or NO_ITEM. */
ItemId kept_hints_find_base(ItemId kept);

Material *kept_hints_read(const Photo *photo, ItemId kept, GError **error);
/* Sets hints-kind as the user had chosen it. */
void kept_hints_restore_kind(ItemId kept, MattingOptions *options);
/* Whether something is selected that was not when they were kept. */
gboolean kept_hints_are_outdated(const Photo *photo, ItemId kept);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Putting a result into the image. */
#pragma once

#include "procedures/layer-job.h"

typedef struct {
    ItemId mask, layer;
} Outcome;

/* What else goes into the image in the result's undo step, or not at all. */
typedef struct {
    ItemId (*make)(const Photo *photo, gconstpointer data); /* one more item, or NO_ITEM */
    void (*insert)(const Photo *photo, ItemId item);
    gconstpointer data;
    /* These may be NULL. GIMP cannot undo a note on a mask that is already in the image. */
    void (*label_mask)(ItemId mask, gconstpointer data);
    void (*end_step)(gconstpointer data);
} Attachment;

/* Makes what the job's options ask for. It is one undo step, and a failure changes nothing.
 * `attachment` may be NULL. */
gboolean result_write(const LayerJob *job, const MattingResult *result,
                      const Attachment *attachment, Outcome *outcome, GError **error);

/* Shows the result's warnings as GIMP's messages. */
void result_warn(const MattingResult *result);

/* The layer that a cut-out was made from, or NO_ITEM. */
ItemId cutout_find_photo(ItemId cutout);

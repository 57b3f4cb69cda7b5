/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Putting a result into the image. */
#pragma once

#include "task.h"

typedef struct {
    gint32 mask, layer;
} Outcome;

/* Makes what the task's options ask for, and keeps `painted` as hints unless it is NULL. It is one
 * undo step, and a failure changes nothing. */
gboolean output_write(const Task *task, const MattingResult *result, const MattingTrimap *painted,
                      Outcome *outcome, GError **error);

/* Shows the result's warnings as GIMP's messages. */
void output_warn(const MattingResult *result);

/* The layer that a cut-out was made from, or NO_ITEM. */
gint32 output_find_photo(gint32 cutout);

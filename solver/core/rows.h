/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops that report their progress and can be cancelled. */
#pragma once

#include "core/progress.h"

typedef void (*MattingRowFunc)(size_t y, gpointer data);

/* Runs in parallel. `cost` is about how many colours a row reads, and sets how often progress is
 * reported. */
gboolean matting_for_rows(size_t height, size_t cost, MattingRowFunc function, gpointer data,
                          MattingProgress progress, GError **error);

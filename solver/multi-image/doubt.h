/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Asking the single photo where the frames cannot tell. */
#pragma once

#include "multi-image/estimate.h"

/* Changes the matte's α near its edges, the more so the lower its precision, which is used up. */
gboolean matting_settle_doubt(const MattingStack *stack, MattingMatte *matte,
                              MattingProgress progress, GError **error);

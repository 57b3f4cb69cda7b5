/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which of the two layers is in front. */
#pragma once

#include "multi-image/stack.h"

/* Exchanges the shots' fronts and backs if they are the wrong way round: by the `front` option,
 * else by the hints, else by which layer hides the other. Fails if they do not move apart. */
gboolean matting_order_layers(MattingStack *stack, MattingProgress progress, GError **error);

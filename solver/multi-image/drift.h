/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The drift in exposure between views that have plates. */
#pragma once

#include "multi-image/stack.h"

/* Sets each shot's exposure. Its plate must already be matched to it. */
gboolean matting_match_drift(MattingStack *stack, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether the frames are what the model takes them for: a rigid subject that hides a background,
 * and moves well clear of its own place. */
#pragma once

#include "multi-image/stack.h"

/* Warns of each way in which a registered stack is not, while it still has its small copies. */
void matting_stack_warn_of_misfit(const MattingStack *stack);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a job's frames and plates to a stack. */
#pragma once

#include "multi-image/stack.h"

/* Registers the job's frames and plates, and leaves the stack at full size. Clear it after a
 * failure too. */
gboolean matting_stack_register(MattingStack *stack, const MattingJob *job, MattingResult *result,
                                MattingProgress progress, GError **error);

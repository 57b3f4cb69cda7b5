/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the preview asks of the options. */
#pragma once

#include "matting.h"

gboolean options_want_finish(const MattingOptions *options);
gboolean options_want_colours(const MattingOptions *options);
void options_unset_finish(MattingOptions *options);
/* A copy whose lengths and areas suit a photo that is `factor` times smaller. */
MattingOptions *options_shrink(const MattingOptions *options, size_t factor);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling the user why hints lack white or black. */
#pragma once

#include "matting.h"

/* Fails unless `trimap`, which was read from `hints`, has both marks. `copied` is the photo if the
 * hints are a copy of it, and else NULL. */
gboolean matting_hints_check_marks(const MattingTrimap *trimap, const MattingImage *hints,
                                   const MattingImage *copied, GError **error);

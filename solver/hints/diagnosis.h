/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling the user why hints will not do. */
#pragma once

#include "matting.h"

/* Fails unless hints of that size fit the photo. */
gboolean matting_hints_check_size(size_t width, size_t height, const MattingImage *photo,
                                  GError **error);

/* Fails unless `trimap`, which was read from `hints`, has both marks. `copied` is the photo if the
 * hints are a copy of it, and else NULL. */
gboolean matting_hints_check_marks(const MattingTrimap *trimap, const MattingImage *hints,
                                   const MattingImage *copied, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling the user why hints will not do. */
#pragma once

#include "matting.h"

/* Whether the paint has the photo's shape, or one that neural tools stretch all photos to. */
gboolean matting_hints_size_is_likely(const MattingImage *paint, const MattingImage *photo);
/* Says why paint of an unlikely size cannot be the photo's, and is FALSE. */
gboolean matting_hints_refuse_shape(const MattingImage *paint, const MattingImage *photo,
                                    GError **error);
/* Fails where the paint is too small to say anything. */
gboolean matting_hints_check_scalable(const MattingImage *paint, const MattingImage *photo,
                                      GError **error);

/* Fails unless `trimap`, which was read from `hints`, has both marks. `copied` is the photo if the
 * hints are a copy of it, and else NULL. */
gboolean matting_hints_check_marks(const MattingTrimap *trimap, const MattingImage *hints,
                                   const MattingImage *copied, GError **error);

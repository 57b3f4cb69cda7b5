/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a method finds in a located band, but joined to nothing, is a scrap of the background. */
#pragma once

#include "matting.h"

/* Clears each piece of the matte that holds no foreground mark. */
gboolean matting_clear_debris(MattingPlane *alpha, const MattingTrimap *marks, GError **error);

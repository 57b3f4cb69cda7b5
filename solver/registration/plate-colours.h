/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "registration/plate.h"

/* The plate as the photo would show it, and transparent where it has nothing. */
MattingImage *matting_plate_colours(const MattingPlate *plate, const MattingImage *photo,
                                    MattingProgress progress, GError **error);

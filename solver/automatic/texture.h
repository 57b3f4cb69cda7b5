/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How busy the photo is around each pixel. Subject and background often differ in this where their
 * colours do not, and a soft edge is busier than either. */
#pragma once

#include "matting.h"

enum {
    MATTING_TEXTURE_STEPS = 16 /* for each doubling of the contrast */
};

/* A byte for each pixel: the logarithm of its contrast with its neighbours, smoothed a little. */
guint8 *matting_texture_measure(const MattingImage *photo, GError **error);

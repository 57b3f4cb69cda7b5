/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a JPEG file makes of a picture. */
#pragma once

#include "matting.h"

MattingImage *through_jpeg(const MattingImage *image, const char *quality);

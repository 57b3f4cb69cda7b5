/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's loaders. */
#pragma once

#include "host/ids.h"

/* An image without undo or selection, upright and not indexed. The error is GIMP's own text. */
ImageId host_load(const char *absolute_path, GError **error);
void image_fit_canvas_to_layers(ImageId image);

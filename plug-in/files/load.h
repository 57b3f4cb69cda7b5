/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Picture files into images. */
#pragma once

#include "host/ids.h"

/* The one layer of a new image without undo, upright and not indexed, or NO_ITEM. */
ItemId load_picture(const char *path, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scribble guides as layers, which show the regions that need a stroke of their own. */
#pragma once

#include "procedures/photo.h"

/* Adds their group as one undo step. NO_ITEM on failure. */
ItemId guides_add(Photo *photo, const MattingOptions *options, GError **error);
/* Whether an item is such a group, or in one. */
gboolean item_is_guide(ItemId item);

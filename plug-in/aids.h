/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Layers that help the user to make hints. Each is one undo step, and NO_ITEM on failure. */
#pragma once

#include "photo.h"

/* A trimap from the selection, else from the photo's mask. */
gint32 aids_add_trimap(Photo *photo, const MattingOptions *options, GError **error);

/* A group of scribble guides. */
gint32 aids_add_guides(Photo *photo, const MattingOptions *options, GError **error);
/* Whether an item is such a group, or in one. */
gboolean aids_is_guide(gint32 item);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Kept hints hold the strokes of the dialog until its next visit. Each photo has at most one. */
#pragma once

#include "procedures/result-layers.h"

/* For result_write(), to keep them in place of the earlier ones. It borrows the trimap. */
Attachment kept_hints_attachment(const MattingTrimap *trimap);
/* NO_ITEM if the photo has none. */
ItemId kept_hints_find(const Photo *photo);
/* The layer for which they were kept; NO_ITEM if they are no kept hints, or it is gone. */
ItemId kept_hints_find_photo(ItemId hints);

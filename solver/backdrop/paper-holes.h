/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling paper that shows through the subject from a label or a highlight of the same colour. */
#pragma once

#include "backdrop/paper-changes.h"

/* Decides anew all that the subject of the mask encloses. */
gboolean matting_paper_settle_holes(const MattingPaperChanges *changes, MattingTrimap *mask,
                                    GError **error);

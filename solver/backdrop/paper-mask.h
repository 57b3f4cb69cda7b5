/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the subject is, on the small copy of a photo with a plain backdrop. */
#pragma once

#include "backdrop/paper-changes.h"

/* Every pixel is foreground or background. */
MattingTrimap *matting_paper_mask(const MattingPaperChanges *changes, MattingProgress progress,
                                  GError **error);

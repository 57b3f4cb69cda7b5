/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells the paper that is seen through a handle from a label or a highlight of the same colour. */
#pragma once

#include "backdrop/paper-survey.h"

/* Makes the mask's holes unknown if they are not paper. The rule's items are the pieces of its
 * background, joined by their sides. */
gboolean matting_paper_mark_labels(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                   const MattingRule *rule, MattingTrimap *mask, GError **error);

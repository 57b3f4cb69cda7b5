/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A mask that follows the subject's edge is evidence too. Whoever made it may have known what the
 * colours cannot tell, so the matte only overrules it where the photo gives good reason. */
#pragma once

#include "automatic/fitted.h"
#include "automatic/rivalry.h"

/* The blends' items are pixels. */
MattingPlane *matting_weigh_prior(const MattingRivals *rivals, const MattingAutomaticRules *rules,
                                  GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Matches for a layer that has no interest points of its own, such as wires, whose corners all
 * look alike and show another background in each frame. The edges that the known motion does not
 * explain vote, tile by tile, for the shifts that would. */
#pragma once

#include "registration/features.h"

/* `known` and the matches are in that level's pixels. A tile may give several matches. */
gboolean matting_vote_for_matches(const MattingPair *pair, size_t level, MattingHomography known,
                                  MattingMatches *matches, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Interest points and their matches (Wexler et al. 2002, section 4.2). */
#pragma once

#include "registration/patch.h"

enum {
    MATTING_MAX_MATCHES = 1200
};

typedef struct {
    size_t count;
    MattingMatch matches[MATTING_MAX_MATCHES];
} MattingMatches;

typedef struct MattingFeatures MattingFeatures;

/* The corners at that level, within `layer` unless it is NULL. */
MattingFeatures *matting_features_new(const MattingPyramid *pyramid, size_t level,
                                      const MattingPlane *layer, GError **error);
void matting_features_free(MattingFeatures *features);

/* Keeps each feature whose best match is clearly better than its second. In the level's pixels. */
void matting_features_match(const MattingFeatures *from, const MattingFeatures *to,
                            MattingMatches *matches);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingFeatures, matting_features_free)

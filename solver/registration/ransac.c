/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/ransac.h"

enum {
    TRIALS = 240,
    REFITS = 3,
    LEAST_INLIERS = 4,
};

static const double STIFFNESS = 0.01;
/* A guess is refitted if it scores this share of the best guess so far. */
static const float PROMISING = 0.8f;

typedef struct {
    const MattingMatches *list;
    const MattingPlane *plane;
    float tolerance;
} Search;

/* From 1 for an exact match down to 0 at the tolerance. */
static float closeness(const Search *search, const MattingHomography *h, MattingMatch match)
{
    const MattingPoint point = matting_homography_apply(h, match.from);
    const float across = point.x - match.to.x, down = point.y - match.to.y;
    return matting_clamp_unit(1 - (across * across + down * down) /
                                      (search->tolerance * search->tolerance));
}

static float score_of(const Search *search, const MattingHomography *h)
{
    if (!matting_homography_is_plausible(h, search->plane->width, search->plane->height))
        return 0;
    float score = 0;
    for (size_t i = 0; i < search->list->count; i++)
        score += closeness(search, h, search->list->matches[i]);
    return score;
}

static void add_match(MattingHomographyFit *fit, MattingMatch match)
{
    matting_homography_fit_add(
        fit, match, (MattingPull){1, 0, 1, match.to.x - match.from.x, match.to.y - match.from.y});
}

/* Fewer than four matches give the most rigid map through them, and are far likelier to be all
 * of one small layer. */
static MattingHomography guess(const Search *search, size_t n_matches, GRand *random)
{
    MattingHomographyFit fit =
        matting_homography_fit_start(search->plane->width, search->plane->height);
    for (size_t i = 0; i < n_matches; i++)
        add_match(&fit,
                  search->list->matches[g_rand_int_range(random, 0, (gint32)search->list->count)]);
    return matting_homography_fit_solve(fit, STIFFNESS);
}

static MattingHomography refit(const Search *search, MattingHomography h)
{
    for (size_t round = 0; round < REFITS; round++) {
        MattingHomographyFit fit =
            matting_homography_fit_start(search->plane->width, search->plane->height);
        for (size_t i = 0; i < search->list->count; i++)
            if (closeness(search, &h, search->list->matches[i]) > 0)
                add_match(&fit, search->list->matches[i]);
        h = matting_homography_fit_solve(fit, STIFFNESS);
    }
    return h;
}

gboolean matting_take_plane(MattingMatches *matches, const MattingPlane *plane, float tolerance,
                            GRand *random, MattingHomography *homography)
{
    const Search search = {matches, plane, tolerance};
    float best = 0, best_guess = 0;
    for (size_t trial = 0; trial < TRIALS && matches->count >= LEAST_INLIERS; trial++) {
        MattingHomography h = guess(&search, 1 + trial % 4, random);
        float score = score_of(&search, &h);
        if (score <= PROMISING * best_guess)
            continue;
        best_guess = MAX(best_guess, score);
        h = refit(&search, h);
        score = score_of(&search, &h);
        if (score > best) {
            best = score;
            *homography = h;
        }
    }
    if (best == 0)
        return FALSE;

    const size_t before = matches->count;
    matches->count = 0;
    for (size_t i = 0; i < before; i++)
        if (closeness(&search, homography, matches->matches[i]) == 0)
            matches->matches[matches->count++] = matches->matches[i];
    return before - matches->count >= LEAST_INLIERS;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/job.h"
#include "regions/distance.h"

#include "support/scene.h"
#include "support/suite.h"

#include <math.h>

static float nearest_by_search(const MattingTrimap *trimap, size_t x, size_t y, float limit)
{
    for (size_t v = 0; v < trimap->height; v++)
        for (size_t u = 0; u < trimap->width; u++)
            if (trimap->marks[v * trimap->width + u] == MATTING_FOREGROUND)
                limit = fminf(limit, hypotf((float)u - (float)x, (float)v - (float)y));
    return limit;
}

START_TEST(distances_match_a_search)
{
    const float limit = _i ? 4.5f : MATTING_DISTANCE_MAX;
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(53, 41, NULL);
    for (size_t y = 0; y < trimap->height; y++)
        for (size_t x = 0; x < trimap->width; x++)
            if (scene_noise((float)x / 7, (float)y / 7, 1) > 0.68f)
                trimap->marks[y * trimap->width + x] = MATTING_FOREGROUND;
    ck_assert_uint_gt(matting_trimap_count(trimap, MATTING_FOREGROUND), 20);
    g_autoptr(MattingPlane) distance = matting_distance_to(trimap, MATTING_FOREGROUND, limit, NULL);
    for (size_t y = 0; y < trimap->height; y++)
        for (size_t x = 0; x < trimap->width; x++)
            ck_assert_float_eq_tol(distance->values[y * trimap->width + x],
                                   nearest_by_search(trimap, x, y, limit), 1e-4f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, distances_match_a_search, 0, 2);
}

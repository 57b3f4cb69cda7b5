/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/morphology.h"

#include "support/scene.h"
#include "support/suite.h"

#include <math.h>

enum {
    WIDTH = 37,
    HEIGHT = 29,
};

static float extreme_by_search(const MattingPlane *plane, int x, int y, int radius)
{
    float extreme = plane->values[y * WIDTH + x];
    for (int v = 0; v < HEIGHT; v++)
        for (int u = 0; u < WIDTH; u++)
            if ((u - x) * (u - x) + (v - y) * (v - y) <= radius * radius)
                extreme = (radius < 0 ? fminf : fmaxf)(extreme, plane->values[v * WIDTH + u]);
    return extreme;
}

START_TEST(growing_matches_a_search)
{
    const int radius = (int[]){0, 1, -3, 7, -33}[_i];
    g_autoptr(MattingPlane) plane = matting_plane_new(WIDTH, HEIGHT, NULL);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            plane->values[y * WIDTH + x] = scene_noise((float)x / 3, (float)y / 3, 1);
    g_autoptr(MattingPlane) grown = matting_plane_grow(plane, radius, (MattingProgress){0}, NULL);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            ck_assert_float_eq(grown->values[y * WIDTH + x],
                               extreme_by_search(plane, x, y, radius));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, growing_matches_a_search, 0, 5);
}

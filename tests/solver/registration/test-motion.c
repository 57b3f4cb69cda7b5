/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/ransac.h"
#include "registration/warp.h"
#include "support/sequence.h"
#include "support/suite.h"

START_TEST(ransac_takes_the_planes_in_order)
{
    const MattingPlane plane = {400, 300, NULL};
    const MattingHomography truths[] = {{{{1.02, 0.03, 7}, {-0.02, 0.99, -4}, {4e-5, -2e-5, 1}}},
                                        matting_homography_shift(-15, 9)};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autofree MattingMatches *list = g_new(MattingMatches, 1);
    for (list->count = 0; list->count < 400; list->count++) {
        const size_t kind = list->count % 8; /* four of the first, one of the second, three wild */
        const MattingPoint from = {(float)g_rand_double_range(random, 0, 400),
                                   (float)g_rand_double_range(random, 0, 300)};
        MattingPoint to = matting_homography_apply(&truths[kind == 4], from);
        to.x += (float)g_rand_double_range(random, -0.2, 0.2) * (kind > 4 ? 500.0f : 1.0f);
        list->matches[list->count] = (MattingMatch){from, to};
    }
    for (size_t i = 0; i < G_N_ELEMENTS(truths); i++) {
        MattingHomography found;
        const MattingPoint corner = {20, 280};
        ck_assert(matting_take_plane(list, &plane, 1, random, &found));
        ck_assert_float_lt(matting_point_distance(matting_homography_apply(&found, corner),
                                                  matting_homography_apply(&truths[i], corner)),
                           0.2f);
    }
}
END_TEST

START_TEST(inverse_warp_leads_back)
{
    const MattingImage size = {200, 150, NULL};
    g_auto(MattingWarp) warp = {.homography = sequence_motion(&size, 3, 5, -2)}, inverse = {0};
    ck_assert(matting_warp_add_correction(&warp, size.width, size.height, 4, NULL));
    for (size_t i = 0; i < warp.down->width * warp.down->height; i++)
        warp.down->values[i] = 3 * sinf((float)(i % warp.down->width) / 8);
    ck_assert(matting_warp_invert(&warp, &size, &inverse, NULL));

    const MattingPoints row = matting_points_of_row(60, 70),
                        moved = matting_warp_points(&warp, &row);
    for (size_t i = 0; i < MATTING_POINTS; i++)
        ck_assert_float_lt(
            matting_point_distance(matting_warp_apply(&inverse, matting_points_get(&moved, i)),
                                   matting_points_get(&row, i)),
            0.03f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ransac_takes_the_planes_in_order);
    tcase_add_test(tests, inverse_warp_leads_back);
}

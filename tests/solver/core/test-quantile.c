/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/quantile.h"
#include "support/suite.h"

static const float shares[][2] = {{0, -2}, {0.5f, 3}, {0.75f, 7}, {1, 9}};

START_TEST(a_share_gives_the_value_of_that_rank)
{
    float values[] = {7, -2, 9, 3, 0.5f};
    ck_assert_float_eq(matting_quantile(values, G_N_ELEMENTS(values), shares[_i][0]),
                       shares[_i][1]);
}
END_TEST

START_TEST(no_values_give_zero)
{
    ck_assert_float_eq(matting_quantile(NULL, 0, 0.5f), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_share_gives_the_value_of_that_rank, 0, G_N_ELEMENTS(shares));
    tcase_add_test(tests, no_values_give_zero);
}

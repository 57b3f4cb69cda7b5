/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bayesian/map.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <lapacke.h>

static MattingColour random_colour(GRand *random)
{
    return (MattingColour){(float)g_rand_double(random), (float)g_rand_double(random),
                           (float)g_rand_double(random)};
}

START_TEST(kernels_match_lapack)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    MattingSymmetric m = matting_symmetric_diagonal(0.01f);
    for (int i = 0; i < 3; i++)
        m = matting_symmetric_add(m, 1, matting_colour_outer(random_colour(random)));
    const MattingColour v = random_colour(random);

    double matrix[] = {m.rr, m.rg, m.rb, m.rg, m.gg, m.gb, m.rb, m.gb, m.bb}, vectors[9], values[3];
    double x[] = {v.r, v.g, v.b};
    memcpy(vectors, matrix, sizeof matrix);
    ck_assert_int_eq(LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', 3, 1, matrix, 3, x, 3), 0);
    ck_assert_int_eq(LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'L', 3, vectors, 3, values), 0);

    const MattingColour solved = matting_factors_solve(matting_symmetric_factor(m), v);
    ck_assert_double_lt(fabs(solved.r - x[0]) + fabs(solved.g - x[1]) + fabs(solved.b - x[2]),
                        2e-3);
    MattingColour axis;
    ck_assert_double_eq_tol(matting_symmetric_principal(m, &axis), values[2], 1e-4);
    ck_assert_double_eq_tol(fabs(axis.r * vectors[6] + axis.g * vectors[7] + axis.b * vectors[8]),
                            1, 1e-4);
}
END_TEST

START_TEST(clusters_have_weighted_means)
{
    MattingSamples samples = {0};
    matting_batch_set(&samples.batch, 0, (MattingColour){0.9f, 0, 0}, 3);
    matting_batch_set(&samples.batch, 5, (MattingColour){0.8f, 0, 0}, 1);
    matting_batch_set(&samples.batch, 9, (MattingColour){0, 0, 0.5f}, 4);
    MattingClusters clusters;
    matting_clusters_find(&samples, 1, 2, 1e-4f, &clusters);
    ck_assert_uint_eq(clusters.count, 2);
    const MattingGaussian *red = &clusters.gaussians[clusters.gaussians[0].mean.r < 0.5f];
    ck_assert_float_eq_tol(red->mean.r, 0.875f, 1e-5f);
    ck_assert_float_eq_tol(red->covariance.rr, 0.001875f + 1e-4f, 1e-6f);
    ck_assert_float_eq_tol(clusters.shares[0], 0.5f, 1e-6f);
}
END_TEST

START_TEST(the_likeliest_pair_gives_alpha)
{
    const MattingSymmetric tight = matting_symmetric_diagonal(1e-4f);
    const MattingClusters front = {2, {{{0, 1, 0}, tight}, {{1, 0, 0}, tight}}, {0.5f, 0.5f}};
    const MattingClusters back = {2, {{{0, 0, 1}, tight}, {{1, 1, 1}, tight}}, {0.5f, 0.5f}};
    MattingMap map = {.noise = 1e-4f};
    for (size_t i = 0; i < MATTING_LANES; i++) {
        const float alpha = (float)i / (MATTING_LANES - 1);
        matting_batch_set(&map.observed, i, (MattingColour){alpha, 0, 1 - alpha}, 1);
        map.misfit[i] = INFINITY;
    }
    matting_map_try_pairs(&map, &front, &back);
    for (size_t i = 0; i < MATTING_LANES; i++)
        ck_assert_float_eq_tol(map.best.alpha[i], map.observed.r[i], 0.005f);
}
END_TEST

START_TEST(fur_is_recovered_on_any_number_of_threads)
{
    g_autoptr(Scene) scene = scene_new(241, 183, 1);
    g_autoptr(MattingResult) one = solve(scene->photo, scene->trimap, "method=bayesian threads=1");
    g_autoptr(MattingResult) three =
        solve(scene->photo, scene->trimap, "method=bayesian threads=3");
    ck_assert_double_lt(measure_matte(one->alpha, scene->alpha, scene->trimap).mean, 0.05);
    ck_assert_double_eq(measure_matte(one->alpha, three->alpha, NULL).worst, 0);
}
END_TEST

static const char *const variants[] = {
    "method=bayesian sigma-c=0.1", "method=bayesian sigma-c=0.0001", "method=bayesian window=3",
    "method=bayesian window=255",  "method=bayesian clusters=1",     "method=bayesian clusters=16"};

START_TEST(options_take_effect)
{
    g_autoptr(Scene) scene = scene_new(120, 90, 2);
    g_autoptr(MattingResult) usual = solve(scene->photo, scene->trimap, "method=bayesian");
    g_autoptr(MattingResult) other = solve(scene->photo, scene->trimap, variants[_i]);
    const MatteError change = measure_matte(other->alpha, usual->alpha, scene->trimap);
    ck_assert_double_gt(change.mean, 1e-4);
    ck_assert_double_lt(change.mean, 0.15);
}
END_TEST

START_TEST(two_marks_on_a_flat_photo_give_a_finite_matte)
{
    const size_t width = 301, height = _i ? 1 : 203, count = width * height;
    g_autoptr(MattingImage) photo = matting_image_new(width, height, NULL);
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(width, height, NULL);
    for (size_t i = 0; i < count; i++)
        photo->pixels[i] = (MattingPixel){0.5f, 0.5f, 0.5f, 1};
    memset(trimap->marks, MATTING_UNKNOWN, count - 1);
    trimap->marks[0] = MATTING_FOREGROUND;
    g_autoptr(MattingResult) result = solve(photo, trimap, "method=bayesian output=layers");
    size_t sound = 0;
    for (size_t i = 0; i < count; i++)
        sound += result->alpha->values[i] >= 0 && result->alpha->values[i] <= 1 &&
                 fabsf(result->foreground->pixels[i].g - 0.5f) < 0.01f &&
                 fabsf(result->background->pixels[i].g - 0.5f) < 0.01f;
    ck_assert_uint_eq(sound, count);
    ck_assert_float_gt(result->alpha->values[1], 0.9f);
    ck_assert_float_lt(result->alpha->values[count - 2], 0.1f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, kernels_match_lapack, 0, 20);
    tcase_add_test(tests, clusters_have_weighted_means);
    tcase_add_test(tests, the_likeliest_pair_gives_alpha);
    tcase_add_test(tests, fur_is_recovered_on_any_number_of_threads);
    tcase_add_loop_test(tests, options_take_effect, 0, G_N_ELEMENTS(variants));
    tcase_add_loop_test(tests, two_marks_on_a_flat_photo_give_a_finite_matte, 0, 2);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/guides.h"
#include "solver/closed-form/dense.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <lapacke.h>
#include <math.h>

enum {
    WIDTH = 30,
    HEIGHT = 22,
    PIXELS = WIDTH * HEIGHT,
    COUNT = 5,
};

static GPtrArray *guides_of(const MattingImage *photo, const char *text, GError **error)
{
    g_autoptr(MattingOptions) options = solve_options(text);
    g_autoptr(MattingJob) job = matting_job_new(photo, options);
    return matting_job_guides(job, error);
}

START_TEST(eigenvalues_and_subspace_are_lapacks)
{
    const double epsilon = _i ? 1e-7 : 1e-4;
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    g_autofree double *dense = dense_laplacian(scene->photo, 3, 3, epsilon);
    double exact[PIXELS], values[COUNT];
    ck_assert_int_eq(LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', PIXELS, dense, PIXELS, exact), 0);
    g_autoptr(GPtrArray) vectors = matting_laplacian_spectrum(scene->photo, epsilon, COUNT, values,
                                                              (MattingProgress){0}, NULL);

    for (size_t k = 0; k < COUNT; k++) {
        ck_assert_double_eq_tol(values[k] / exact[k + 1], 1, 2e-3);
        const MattingPlane *vector = vectors->pdata[k];
        double inside = 0;
        for (size_t j = 1; j <= COUNT; j++) {
            double overlap = 0;
            for (size_t i = 0; i < PIXELS; i++)
                overlap += vector->values[i] * dense[j * PIXELS + i];
            inside += overlap * overlap;
        }
        ck_assert_double_eq_tol(inside, 1, 1e-3);
    }
}
END_TEST

START_TEST(a_large_photo_gets_small_guides_that_set_the_subject_apart)
{
    g_autoptr(Scene) scene = scene_new(640, 480, 2);
    g_autoptr(GPtrArray) guides = guides_of(scene->photo, "guides=3", NULL);
    ck_assert_uint_eq(guides->len, 3);
    float across_edge = 0, within_subject = 0;
    for (guint k = 0; k < guides->len; k++) {
        const MattingPlane *guide = guides->pdata[k];
        ck_assert_uint_lt(guide->width, 640);
        const float *row = guide->values + guide->height / 2 * guide->width;
        const float inside = row[guide->width * 32 / 100];
        across_edge = fmaxf(across_edge, fabsf(inside - row[guide->width * 15 / 100]));
        within_subject = fmaxf(within_subject, fabsf(inside - row[guide->width * 49 / 100]));
    }
    ck_assert_float_gt(across_edge, 3 * within_subject);
}
END_TEST

START_TEST(an_empty_layer_is_refused)
{
    g_autoptr(MattingImage) photo = matting_image_new(50, 50, NULL);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(guides_of(photo, "", &error));
    assert_error(error, MATTING_ERROR_INPUT, "visible");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, eigenvalues_and_subspace_are_lapacks, 0, 2);
    tcase_add_test(tests, a_large_photo_gets_small_guides_that_set_the_subject_apart);
    tcase_add_test(tests, an_empty_layer_is_refused);
}

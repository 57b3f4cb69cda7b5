/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A failure in LAPACK is an error, and no wrong eigenvector. */
#include "closed-form/guides.h"
#include "support/scene.h"
#include "support/suite.h"

#include <lapacke.h>

static int calls_left;

/* The linker's --wrap gives these their names. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*,readability-*)
__typeof__(LAPACKE_dsyev_work) __real_LAPACKE_dsyev_work, __wrap_LAPACKE_dsyev_work;

lapack_int __wrap_LAPACKE_dsyev_work(int layout, char job, char half, lapack_int size,
                                     double *matrix, lapack_int stride, double *values,
                                     double *work, lapack_int work_size)
{
    return calls_left-- > 0 ? __real_LAPACKE_dsyev_work(layout, job, half, size, matrix, stride,
                                                        values, work, work_size)
                            : 1;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl*,readability-*)

START_TEST(lapacks_status_is_heeded_at_the_start_and_later)
{
    g_autoptr(Scene) scene = scene_new(30, 22, 1);
    g_autoptr(GError) error = NULL;
    double values[3];
    calls_left = _i;
    ck_assert_ptr_null(matting_laplacian_spectrum(scene->photo, 1e-5, G_N_ELEMENTS(values), values,
                                                  (MattingProgress){0}, &error));
    assert_error(error, MATTING_ERROR_INPUT, "could not be computed");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lapacks_status_is_heeded_at_the_start_and_later, 0, 2);
}

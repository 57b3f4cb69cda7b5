/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/suite.h"

#include "matting.h"

#include <stdlib.h>

void assert_error(const GError *error, int code, const char *words)
{
    ck_assert_msg(error, "no error, where one about “%s” was due", words);
    ck_assert_msg(g_error_matches(error, MATTING_ERROR, code) && strstr(error->message, words),
                  "error %d “%s” is not %d about “%s”", error->code, error->message, code, words);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    g_autofree char *name = g_path_get_basename(argv[0]);
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 300);
    add_tests(tests);

    Suite *suite = suite_create(name);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

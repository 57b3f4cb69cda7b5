/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of the plug-in that need no GIMP. */
#include "common/options.h"
#include "core/parameters.h"
#include "support/suite.h"

#include <stdio.h>

enum {
    ROUNDS = 20000
};

static void mutate(GString *text, GRand *random)
{
    static const char awkward[] = " '\"\\=#\n\0-.e09\xFF";
    for (int edits = g_rand_int_range(random, 0, 4); edits > 0 && text->len; edits--) {
        const size_t at = (size_t)g_rand_int_range(random, 0, (gint32)text->len);
        if (g_rand_boolean(random))
            text->str[at] = awkward[g_rand_int_range(random, 0, sizeof awkward - 1)];
        else if (g_rand_boolean(random))
            text->str[at] = (char)g_rand_int(random);
        else
            g_string_truncate(text, at);
    }
}

START_TEST(any_saved_settings_give_options_that_can_run)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    size_t kept = 0;
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GString) text = g_string_new(
            "method=bayesian window=25 epsilon=1e-05 plate='a b' matte=true output=cutout");
        mutate(text, random);
        g_autofree char *unterminated = g_memdup2(text->str, text->len);
        g_autoptr(MattingOptions) options = options_from_settings(unterminated, text->len);
        ck_assert(matting_options_check(options, NULL) &&
                  !matting_options_is_set(options, MATTING_KEY_PLATE) &&
                  !matting_options_is_set(options, MATTING_KEY_MATTE));
        kept += options_output(options) == MATTING_OUTPUT_CUTOUT;
    }
    ck_assert_uint_gt(kept, ROUNDS / 3);
}
END_TEST

START_TEST(saved_defaults_stay_unset)
{
    const char saved[] = "method=bayesian window=25 output=mask threads=3";
    g_autoptr(MattingOptions) options = options_from_settings(saved, sizeof saved);
    g_autofree char *text = matting_options_to_text(options);
    ck_assert_str_eq(text, "method=bayesian threads=3");
}
END_TEST

static char *describe_values(MattingKey key)
{
    const MattingParameter *parameter = matting_parameter(key);
    g_autoptr(GString) text = g_string_new(NULL);
    for (MattingMethod method = 0; method <= MATTING_METHOD_MULTI_IMAGE; method++) {
        if (method > 0 && !method_uses(method, key))
            continue;
        g_autofree char *range = matting_parameter_describe_range(key, method);
        g_autofree char *usual =
            matting_parameter_format(key, matting_parameter_range(key, method).default_value);
        g_autofree char *both = matting_parameter_is_textual(parameter)
                                    ? g_strdup(range)
                                    : g_strdup_printf("%s (**%s**)", range, usual);
        if (method == 0)
            g_string_append(text, both);
        else if (!g_str_has_prefix(text->str, both))
            g_string_append_printf(text, "; %s: %s",
                                   matting_parameter(MATTING_KEY_METHOD)->choices[method].name,
                                   both);
    }
    g_string_replace(text, " | ", ", ", 0);
    return g_strdup(text->str);
}

static char *options_table(void)
{
    GString *table =
        g_string_new("| key | values (**default**) | methods | meaning |\n|---|---|---|---|\n");
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        g_autofree char *values = describe_values(key);
        g_string_append_printf(table, "| `%s` | %s | ", matting_parameter(key)->name, values);
        for (MattingMethod method = 0; method <= MATTING_METHOD_MULTI_IMAGE; method++)
            if (method_uses(method, key))
                g_string_append_c(table, "ABCSM"[method]);
        g_string_append_printf(table, " | %s |\n", matting_parameter(key)->description);
    }
    return g_string_free(g_string_append_c(table, '\n'), FALSE);
}

START_TEST(the_manual_has_todays_options)
{
    g_autofree char *page = NULL;
    g_autofree char *table = options_table();
    ck_assert(g_file_get_contents(PROCEDURES_PAGE, &page, NULL, NULL));
    if (!strstr(page, table)) {
        fputs(table, stdout);
        fflush(stdout);
        ck_abort_msg("put the table above in %s", PROCEDURES_PAGE);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_saved_settings_give_options_that_can_run);
    tcase_add_test(tests, saved_defaults_stay_unset);
    tcase_add_test(tests, the_manual_has_todays_options);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/parameters.h"
#include "support/solve.h"
#include "support/suite.h"

START_TEST(text_sets_each_type)
{
    g_autoptr(MattingOptions) options = solve_options(
        " method=bayesian  epsilon=2.5e-6 window=31 matte=true frame='a b.png' frame=\"it's.png\"");
    ck_assert(matting_options_get(options, MATTING_KEY_METHOD) == MATTING_METHOD_BAYESIAN);
    ck_assert(matting_options_get(options, MATTING_KEY_EPSILON) == 2.5e-6);
    ck_assert(matting_options_get(options, MATTING_KEY_WINDOW) == 31);
    ck_assert(matting_options_get(options, MATTING_KEY_MATTE) == TRUE);
    const char *const *frames = matting_options_get_files(options, MATTING_KEY_FRAME);
    ck_assert(g_strv_equal(frames, (const char *[]){"a b.png", "it's.png", NULL}));
}
END_TEST

static const char *const colours[][2] = {
    {"screen-colour=Magenta", "screen-colour=#ff00ff"},
    {"screen-colour=#0A141e", "screen-colour=#0a141e"},
    {"screen-colour=#1a2", "screen-colour=#11aa22"},
    {"screen-colour=black", "screen-colour=#000000"},
    {"screen-colour=green", "screen-colour=green"},
    {"background=a.png background=#fff", "background='#fff'"},
};

START_TEST(colours_are_read_as_people_write_them)
{
    g_autoptr(MattingOptions) options = solve_options(colours[_i][0]);
    g_autofree char *text = matting_options_to_text(options);
    ck_assert_str_eq(text, colours[_i][1]);
}
END_TEST

START_TEST(zero_gives_the_methods_own_default)
{
    g_autoptr(MattingOptions) options = solve_options("window=7 window=0 method=closed-form");
    ck_assert(matting_options_get(options, MATTING_KEY_WINDOW) == 3);
    ck_assert(matting_options_parse(options, "method=bayesian", NULL));
    ck_assert(matting_options_get(options, MATTING_KEY_WINDOW) == 25);
}
END_TEST

static const char *const refusals[][2] = {
    {"windw=3", "no option “windw”"},
    {"window=4", "window. Use: an odd number from 3 to 15"},
    {"epsilon=1,5", "epsilon. Use: a number from 1e-12 to 1"},
    {"epsilon=nan", "epsilon"},
    {"epsilon=", "epsilon"},
    {"clusters=2.5", "a whole number from 1 to 16"},
    {"output=png", "mask | cutout | layers | selection"},
    {"matte=maybe", "true | false"},
    {"screen-colour=#12345", "#rrggbb"},
    {"screen-colour=#12345g", "#rrggbb"},
    {"output=red", "mask | cutout"},
    {"plate=", "a file name"},
    {"window", "key=value"},
    {"frame='open", "quote"},
};

START_TEST(bad_text_is_named_and_changes_nothing)
{
    g_autoptr(MattingOptions) options = solve_options("clusters=2");
    g_autofree char *text = g_strconcat("clusters=5 ", refusals[_i][0], NULL);
    g_autoptr(GError) error = NULL;
    ck_assert(!matting_options_parse(options, text, &error));
    assert_error(error, MATTING_ERROR_OPTION, refusals[_i][1]);
    ck_assert(matting_options_get(options, MATTING_KEY_CLUSTERS) == 2);
}
END_TEST

START_TEST(a_range_can_depend_on_the_method)
{
    g_autoptr(MattingOptions) options = solve_options("window=25 method=bayesian");
    g_autoptr(GError) error = NULL;
    ck_assert(matting_options_check(options, NULL));
    ck_assert(matting_options_parse(options, "method=closed-form", NULL));
    ck_assert(!matting_options_check(options, &error));
    assert_error(error, MATTING_ERROR_OPTION, "from 3 to 15");
}
END_TEST

START_TEST(every_default_is_valid)
{
    for (MattingMethod method = 0; method <= MATTING_METHOD_MULTI_IMAGE; method++)
        for (MattingKey key = 1; key < matting_parameter_count(); key++) {
            if (matting_parameter_is_textual(matting_parameter(key)))
                continue;
            g_autoptr(MattingOptions) options = matting_options_new();
            ck_assert(matting_options_set(options, MATTING_KEY_METHOD, method, NULL));
            ck_assert(matting_options_set(options, key, matting_options_get(options, key), NULL));
            ck_assert(matting_options_check(options, NULL));
        }
}
END_TEST

static char *random_text(GRand *random)
{
    static const char *const values[] = {"0",    "1",          "3",      "0.1234567890123456789",
                                         "1e-9", "1e999",      "-0",     "nan",
                                         "true", "blue",       "layers", "'a \"b'",
                                         "\\#",  "\"$x\\\\\"", "é",      "0x3"};
    GString *text = g_string_new(NULL);
    for (int words = g_rand_int_range(random, 0, 4); words > 0; words--)
        g_string_append_printf(
            text, "%s=%s ", matting_parameter(g_rand_int(random) % matting_parameter_count())->name,
            values[g_rand_int(random) % G_N_ELEMENTS(values)]);
    for (int changes = g_rand_int_range(random, -4, 3); changes > 0 && text->len; changes--)
        text->str[g_rand_int(random) % text->len] = (char)g_rand_int_range(random, 1, 256);
    return g_string_free(text, FALSE);
}

/* Saved settings are this text, so this fuzzes them too. */
START_TEST(any_text_is_refused_in_words_or_survives_a_round_trip)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    size_t accepted = 0;
    for (size_t round = 0; round < 20000; round++) {
        g_autofree char *text = random_text(random);
        g_autoptr(MattingOptions) options = matting_options_new();
        g_autoptr(GError) error = NULL;
        if (!matting_options_parse(options, text, &error)) {
            ck_assert(error && g_utf8_validate(error->message, -1, NULL));
            continue;
        }
        g_autofree char *saved = matting_options_to_text(options);
        g_autoptr(MattingOptions) restored = solve_options(saved);
        gboolean same = TRUE;
        for (MattingKey key = 0; key < matting_parameter_count(); key++)
            same &= matting_options_get(options, key) == matting_options_get(restored, key) &&
                    g_strv_equal(matting_options_get_files(options, key),
                                 matting_options_get_files(restored, key));
        ck_assert_msg(same, "“%s” came back as “%s”", text, saved);
        accepted += *saved != '\0';
    }
    ck_assert_uint_gt(accepted, 1000);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, text_sets_each_type);
    tcase_add_loop_test(tests, colours_are_read_as_people_write_them, 0, G_N_ELEMENTS(colours));
    tcase_add_test(tests, zero_gives_the_methods_own_default);
    tcase_add_loop_test(tests, bad_text_is_named_and_changes_nothing, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, a_range_can_depend_on_the_method);
    tcase_add_test(tests, every_default_is_valid);
    tcase_add_test(tests, any_text_is_refused_in_words_or_survives_a_round_trip);
}

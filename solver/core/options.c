/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A set of parameter values, and its text form. */
#include "core/parameters.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef struct {
    gboolean is_set;
    double value;
    char **files;
} Setting;

struct MattingOptions {
    Setting settings[MATTING_N_KEYS];
};

MattingOptions *matting_options_new(void)
{
    return g_new0(MattingOptions, 1);
}

MattingOptions *matting_options_copy(const MattingOptions *options)
{
    MattingOptions *copy = g_memdup2(options, sizeof *options);
    for (size_t key = 0; key < MATTING_N_KEYS; key++)
        copy->settings[key].files = g_strdupv(options->settings[key].files);
    return copy;
}

void matting_options_free(MattingOptions *options)
{
    for (size_t key = 0; options && key < MATTING_N_KEYS; key++)
        g_strfreev(options->settings[key].files);
    g_free(options);
}

static MattingMethod chosen_method(const MattingOptions *options)
{
    return (MattingMethod)options->settings[MATTING_KEY_METHOD].value;
}

double matting_options_get(const MattingOptions *options, MattingKey key)
{
    return options->settings[key].is_set
               ? options->settings[key].value
               : matting_parameter_range(key, chosen_method(options)).default_value;
}

const char *const *matting_options_get_files(const MattingOptions *options, MattingKey key)
{
    static const char *const none[] = {NULL};
    return options->settings[key].files ? (const char *const *)options->settings[key].files : none;
}

const char *matting_options_get_text(const MattingOptions *options, MattingKey key)
{
    return matting_options_get_files(options, key)[0];
}

gboolean matting_options_is_set(const MattingOptions *options, MattingKey key)
{
    return options->settings[key].is_set;
}

void matting_options_unset(MattingOptions *options, MattingKey key)
{
    g_strfreev(options->settings[key].files);
    options->settings[key] = (Setting){0};
}

static gboolean is_valid(const MattingParameter *parameter, MattingRange range, double value)
{
    MattingPixel colour;
    if (parameter->flags & MATTING_PARAMETER_OR_COLOUR && matting_colour_from_value(value, &colour))
        return TRUE;
    return !matting_parameter_is_textual(parameter) && value >= range.minimum &&
           value <= range.maximum &&
           (parameter->type == MATTING_TYPE_REAL || value == floor(value)) &&
           (!(parameter->flags & MATTING_PARAMETER_ODD) || fmod(value, 2) == 1);
}

static gboolean refuse_text(const MattingOptions *options, MattingKey key, const char *text,
                            GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_autofree char *valid = matting_parameter_describe_range(key, chosen_method(options));
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_OPTION,
                _("“%s” is not a valid value for %s. Use: %s."), shown,
                matting_parameter(key)->name, valid);
    return FALSE;
}

static gboolean refuse_value(const MattingOptions *options, MattingKey key, double value,
                             GError **error)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return refuse_text(options, key, g_ascii_formatd(text, sizeof text, "%.10g", value), error);
}

gboolean matting_options_set(MattingOptions *options, MattingKey key, double value, GError **error)
{
    const MattingParameter *parameter = matting_parameter(key);
    if (value == 0 && parameter->flags & MATTING_PARAMETER_ZERO_RESETS)
        matting_options_unset(options, key);
    else if (is_valid(parameter, parameter->range, value))
        options->settings[key] = (Setting){.is_set = TRUE, .value = value};
    else
        return refuse_value(options, key, value, error);
    return TRUE;
}

gboolean matting_options_check(const MattingOptions *options, GError **error)
{
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        const Setting *setting = &options->settings[key];
        const MattingRange range = matting_parameter_range(key, chosen_method(options));
        if (setting->is_set && !setting->files &&
            !is_valid(matting_parameter(key), range, setting->value))
            return refuse_value(options, key, setting->value, error);
    }
    return TRUE;
}

/* NaN where the text spells no value of the parameter's type. */
static double read_value(const MattingParameter *parameter, const char *text)
{
    static const char *const truths[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};

    if (parameter->type == MATTING_TYPE_BOOLEAN) {
        for (size_t i = 0; i < G_N_ELEMENTS(truths); i++)
            if (g_ascii_strcasecmp(text, truths[i]) == 0)
                return (double)(i % 2);
        return NAN;
    }
    if (parameter->type == MATTING_TYPE_CHOICE) {
        for (size_t i = 0; i <= (size_t)parameter->range.maximum; i++)
            if (g_ascii_strcasecmp(text, parameter->choices[i].name) == 0)
                return (double)i;
        MattingPixel colour;
        return parameter->flags & MATTING_PARAMETER_OR_COLOUR && matting_colour_parse(text, &colour)
                   ? matting_colour_to_value(colour)
                   : NAN;
    }
    char *end = NULL;
    const double value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' ? value : NAN;
}

static void add_file(Setting *setting, const char *name)
{
    const size_t count = setting->files ? g_strv_length(setting->files) : 0;
    setting->files = g_renew(char *, setting->files, count + 2);
    setting->files[count] = g_strdup(name);
    setting->files[count + 1] = NULL;
    setting->is_set = TRUE;
}

static gboolean find_key(const char *name, MattingKey *key, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (*key = 0; *key < matting_parameter_count(); (*key)++) {
        if (strcmp(name, matting_parameter(*key)->name) == 0)
            return TRUE;
        g_string_append_printf(known, "%s%s", known->len ? ", " : "",
                               matting_parameter(*key)->name);
    }
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_OPTION,
                _("There is no option “%s”. The options are: %s."), shown, known->str);
    return FALSE;
}

gboolean matting_options_set_text(MattingOptions *options, const char *name, const char *text,
                                  GError **error)
{
    MattingKey key = 0;
    if (!find_key(name, &key, error))
        return FALSE;
    const MattingParameter *parameter = matting_parameter(key);
    if (matting_parameter_is_textual(parameter) && *text) {
        if (parameter->type == MATTING_TYPE_TEXT)
            matting_options_unset(options, key);
        add_file(&options->settings[key], text);
        return TRUE;
    }
    return matting_options_set(options, key, read_value(parameter, text), NULL) ||
           refuse_text(options, key, text, error);
}

static gboolean apply_word(MattingOptions *options, const char *word, GError **error)
{
    const char *equals = strchr(word, '=');
    if (!equals) {
        g_autofree char *shown = g_utf8_make_valid(word, -1);
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_OPTION,
                    _("The option “%s” has no value. Write key=value, with no spaces around "
                      "the “=”."),
                    shown);
        return FALSE;
    }
    g_autofree char *name = g_strndup(word, (size_t)(equals - word));
    return matting_options_set_text(options, name, equals + 1, error);
}

gboolean matting_options_parse(MattingOptions *options, const char *text, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autoptr(GError) shell_error = NULL;
    if (text && !g_shell_parse_argv(text, NULL, &words, &shell_error) &&
        shell_error->code != G_SHELL_ERROR_EMPTY_STRING) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION,
                            _("The options end inside a quote or after a backslash. Quote "
                              "values as in a shell."));
        return FALSE;
    }

    g_autoptr(MattingOptions) changed = matting_options_copy(options);
    for (size_t i = 0; words && words[i]; i++)
        if (!apply_word(changed, words[i], error))
            return FALSE;

    const MattingOptions old = *options;
    *options = *changed;
    *changed = old;
    return TRUE;
}

static void append_word(GString *text, MattingKey key, char *owned_value)
{
    g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", matting_parameter(key)->name,
                           owned_value);
    g_free(owned_value);
}

char *matting_options_to_text(const MattingOptions *options)
{
    GString *text = g_string_new(NULL);
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        const Setting *setting = &options->settings[key];
        if (setting->files)
            for (char **file = setting->files; *file; file++)
                append_word(text, key, g_shell_quote(*file));
        else if (setting->is_set)
            append_word(text, key, matting_parameter_format(key, setting->value));
    }
    return g_string_free(text, FALSE);
}

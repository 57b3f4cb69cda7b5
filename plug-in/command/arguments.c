/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GOption is not used: it would take the photo in "--matte photo.jpg" for the flag's value. */
#include "command/arguments.h"

#include "common/fail.h"
#include "common/help.h"
#include "common/options.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

enum {
    DEFAULT_TIMEOUT = 60,
    LONGEST_TIMEOUT = 24 * 60 * 60,
    HELP_WIDTH = 79,
    HELP_INDENT = 6,
};

static const struct {
    const char *spelling, *description;
} own_flags[] = {
    {"--format=EXTENSION", N_("The format of the outputs in a folder, by default png.")},
    {"-r, --recursive", N_("Also go into the folders within, and mirror them in the outputs.")},
    {"--one-at-a-time", N_("Load and save no other photo while one is solved, to spare memory.")},
    {"--skip-existing", N_("Leave outputs that are already there, to resume a batch.")},
    {"--timeout=SECONDS", N_("Give up on a file when GIMP shows no progress for this long, by "
                             "default 60.")},
    {"-q, --quiet", N_("Print only warnings and errors.")},
    {"-v, --verbose", N_("Also show what GIMP prints.")},
    {"--version", N_("Print the version.")},
    {"-h, --help", N_("Print this help.")},
};

static void print_flag(const char *spelling, const char *description)
{
    g_auto(GStrv) words = g_strsplit(description, " ", -1);
    glong column = HELP_WIDTH;
    printf("  %s", spelling);
    for (char **word = words; *word; word++) {
        const glong width = 1 + g_utf8_strlen(*word, -1);
        if (column + width > HELP_WIDTH) {
            column = HELP_INDENT - 1;
            printf("\n%*s", (int)column, "");
        }
        printf(" %s", *word);
        column += width;
    }
    putchar('\n');
}

void arguments_print_help(void)
{
    puts(_("Usage: gimp-matting [OPTION...] PHOTO HINTS OUTPUT\n"
           "       gimp-matting [OPTION...] PHOTOS/ HINTS/ OUTPUTS/\n"
           "       gimp-matting --method=screen [--plate=FILE] PHOTO [HINTS] OUTPUT\n"
           "       gimp-matting --method=multi-image --frame=FILE... PHOTO [HINTS] OUTPUT\n"
           "\n"
           "Cuts the subject out of a photo, through GIMP. In the hints, white is the\n"
           "subject, black is the background, and anything else is unknown. Files in\n"
           "folders are paired by their names: cat.jpg goes with cat.png or cat_mask.png.\n"
           "\n"
           "Exit status: 0 all done, 1 a file failed, 2 wrong usage.\n"));
    for (size_t i = 0; i < G_N_ELEMENTS(own_flags); i++)
        print_flag(own_flags[i].spelling, _(own_flags[i].description));
    putchar('\n');

    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        const MattingParameter *parameter = matting_parameter(key);
        g_autofree char *description = help_describe_key(key);
        g_autofree char *spelling = g_strconcat(
            "--", parameter->name, parameter->type == MATTING_TYPE_BOOLEAN ? "[=…]" : "=…", NULL);
        print_flag(spelling, description);
    }
}

static gboolean is_flag(const char *word, const char *brief, const char *full)
{
    return g_strcmp0(word, brief) == 0 || g_str_equal(word, full);
}

static gboolean take_switch(Arguments *arguments, const char *word)
{
    if (is_flag(word, "-h", "--help"))
        arguments->action = ACTION_HELP;
    else if (is_flag(word, NULL, "--version"))
        arguments->action = ACTION_VERSION;
    else if (is_flag(word, "-q", "--quiet"))
        arguments->quiet = TRUE;
    else if (is_flag(word, "-v", "--verbose"))
        arguments->verbose = TRUE;
    else if (is_flag(word, "-r", "--recursive"))
        arguments->recursive = TRUE;
    else if (is_flag(word, NULL, "--one-at-a-time"))
        arguments->one_at_a_time = TRUE;
    else if (is_flag(word, NULL, "--skip-existing"))
        arguments->skip_existing = TRUE;
    else
        return FALSE;
    return TRUE;
}

static const MattingParameter *find_parameter(const char *name)
{
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (g_str_equal(name, matting_parameter(key)->name))
            return matting_parameter(key);
    return NULL;
}

static gboolean take_timeout(Arguments *arguments, const char *value, GError **error)
{
    guint64 seconds = 0;
    if (!g_ascii_string_to_unsigned(value, 10, 1, LONGEST_TIMEOUT, &seconds, NULL))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The timeout is a whole number of seconds, from 1 to %d."), LONGEST_TIMEOUT);
    arguments->timeout = (int)seconds;
    return TRUE;
}

/* "--key=value", "--key value", or "--key" for true. Leaves `words` on the last word taken. */
static gboolean take_setting(Arguments *arguments, char ***words, GError **error)
{
    const char *word = **words, *equals = strchr(word, '=');
    g_autofree char *flag = g_strndup(word, equals ? (size_t)(equals - word) : strlen(word));
    const char *name = g_str_has_prefix(flag, "--") ? flag + 2 : "";
    const MattingParameter *parameter = find_parameter(name);
    if (!parameter && !g_str_equal(name, "format") && !g_str_equal(name, "timeout"))
        return FAIL(error, MATTING_ERROR_OPTION, _("There is no option %s."), word);

    const char *value = "true";
    if (equals)
        value = equals + 1;
    else if (!parameter || parameter->type != MATTING_TYPE_BOOLEAN)
        value = *++*words;
    if (!value)
        return FAIL(error, MATTING_ERROR_OPTION, _("The option %s needs a value."), flag);

    if (parameter)
        return matting_options_set_text(arguments->options, name, value, error);
    if (g_str_equal(name, "timeout"))
        return take_timeout(arguments, value, error);
    arguments->format = value + (*value == '.');
    return TRUE;
}

static gboolean take_files(Arguments *arguments, const GPtrArray *files, GError **error)
{
    if (!options_settle_for_files(arguments->options, error))
        return FALSE;
    if (files->len < 2 || files->len > 3)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("Name the photo, its hints and the output: three files, or three folders."));

    arguments->photo = files->pdata[0];
    arguments->output = files->pdata[files->len - 1];
    if (files->len == 3 && *(char *)files->pdata[1])
        arguments->hints = files->pdata[1];
    if (!arguments->hints && options_need_hints(arguments->options))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("Name the photo, its hints and the output. Only --method=screen and "
                      "--method=multi-image do without hints."));
    return TRUE;
}

gboolean arguments_parse(Arguments *arguments, int argc, char **argv, GError **error)
{
    *arguments =
        (Arguments){.options = matting_options_new(), .format = "png", .timeout = DEFAULT_TIMEOUT};
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    gboolean only_files = FALSE;
    for (char **word = argv + 1; word < argv + argc; word++) {
        if (only_files || **word != '-')
            g_ptr_array_add(files, *word);
        else if (g_str_equal(*word, "--"))
            only_files = TRUE;
        else if (!take_switch(arguments, *word) && !take_setting(arguments, &word, error))
            return FALSE;
    }
    return arguments->action != ACTION_RUN || take_files(arguments, files, error);
}

void arguments_clear(Arguments *arguments)
{
    matting_options_free(arguments->options);
}

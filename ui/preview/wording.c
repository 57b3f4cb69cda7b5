/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/wording.h"

#include "matting.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *label_of_value(const MattingParameter *parameter, const char *value)
{
    for (size_t i = 0; parameter->choices && i <= (size_t)parameter->range.maximum; i++)
        if (g_str_equal(value, parameter->choices[i].name))
            return _(parameter->choices[i].label);
    return value;
}

static gboolean is_in_brackets(const GMatchInfo *match)
{
    const char *message = g_match_info_get_string(match);
    int start = 0, end = 0;
    g_match_info_fetch_pos(match, 0, &start, &end);
    return start > 0 && message[start - 1] == '(' && message[end] == ')';
}

/* Many keys are plain words too, such as "window". Such a word is taken for the key only where it
 * has a value or stands in brackets. */
static char *name_control(const GMatchInfo *match)
{
    g_autofree char *name = g_match_info_fetch_named(match, "key");
    g_autofree char *value = g_match_info_fetch_named(match, "value");
    const gboolean has_value = value && *value, is_alone = is_in_brackets(match);
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        const MattingParameter *parameter = matting_parameter(key);
        const gboolean is_no_word = strchr(parameter->name, '-') || key == MATTING_KEY_EPSILON;
        if (g_ascii_strcasecmp(name, parameter->name) != 0 ||
            !(has_value || is_alone || is_no_word))
            continue;
        if (!has_value)
            /* Translators: the label of a control, within a message. */
            return g_strdup_printf(_("“%s”"), _(parameter->label));
        /* Translators: the label of a control and its value, within a message. */
        return g_strdup_printf(_("“%s: %s”"), _(parameter->label),
                               label_of_value(parameter, value));
    }
    return g_match_info_fetch(match, 0);
}

static gboolean reword(const GMatchInfo *match, GString *text, G_GNUC_UNUSED gpointer unused)
{
    g_autofree char *words = name_control(match);
    g_string_append(text, words);
    return FALSE;
}

char *wording_of_message(const char *message)
{
    g_autoptr(GRegex) keys =
        g_regex_new("\\b(?<key>[a-z][a-z-]*)\\b(?:=(?<value>[#\\w-]+(?:\\.\\d+)?))?",
                    G_REGEX_CASELESS, 0, NULL);
    char *reworded = g_regex_replace_eval(keys, message, -1, 0, 0, reword, NULL, NULL);
    return reworded ? reworded : g_strdup(message);
}

char *wording_of_number(double value)
{
    const int decimals = value != 0 ? 2 - (int)floor(log10(fabs(value))) : 0;
    char *text = g_strdup_printf("%.*f", MAX(decimals, 0), value);
    char *end = text + strlen(text);
    while (decimals > 0 && end[-1] == '0')
        end--;
    end[g_ascii_isdigit(end[-1]) ? 0 : -1] = '\0';
    return text;
}

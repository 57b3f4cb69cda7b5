/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/help.h"

#include "core/parameters.h"

#include <glib/gi18n-lib.h>

static char *describe_values(MattingKey key, MattingMethod method)
{
    g_autofree char *range = matting_parameter_describe_range(key, method);
    if (matting_parameter_is_textual(matting_parameter(key)))
        return g_steal_pointer(&range);
    g_autofree char *usual =
        matting_parameter_format(key, matting_parameter_range(key, method).default_value);
    return g_strdup_printf(_("%s, by default %s"), range, usual);
}

char *help_describe_key(MattingKey key)
{
    const MattingParameter *parameter = matting_parameter(key);
    const MattingParameter *methods = matting_parameter(MATTING_KEY_METHOD);
    g_autofree char *usual = describe_values(key, MATTING_METHOD_AUTOMATIC);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s (%s", _(parameter->description), usual);
    for (MattingMethod method = 0; method <= (MattingMethod)methods->range.maximum; method++) {
        g_autofree char *own = describe_values(key, method);
        if (parameter->methods & 1U << method && !g_str_equal(own, usual))
            g_string_append_printf(text, "; %s: %s", methods->choices[method].name, own);
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

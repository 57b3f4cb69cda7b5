/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/options.h"

#include "common/fail.h"

#include <glib/gi18n-lib.h>

static size_t count_files(const MattingOptions *options, MattingKey key)
{
    return g_strv_length((char **)matting_options_get_files(options, key));
}

gboolean options_settle_for_files(MattingOptions *options, GError **error)
{
    const size_t frames = count_files(options, MATTING_KEY_FRAME);
    const size_t plates = count_files(options, MATTING_KEY_PLATE);
    if (!matting_options_is_set(options, MATTING_KEY_METHOD) && (frames || plates))
        matting_options_set(options, MATTING_KEY_METHOD,
                            frames ? MATTING_METHOD_MULTI_IMAGE : MATTING_METHOD_SCREEN, NULL);

    const MattingMethod method = options_method(options);
    if (frames && !method_uses(method, MATTING_KEY_FRAME))
        return FAIL(error, MATTING_ERROR_OPTION, _("A frame needs method=multi-image."));
    if (plates && !method_uses(method, MATTING_KEY_PLATE))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("A plate needs method=screen or method=multi-image."));
    if (plates > 1 && method == MATTING_METHOD_SCREEN)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("With method=screen there can be only one plate. To triangulate, use "
                      "method=multi-image with a frame for each further plate."));
    return matting_options_check(options, error);
}

void options_tidy(MattingOptions *options)
{
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        const MattingRange range = matting_parameter_range(key, options_method(options));
        const double value = matting_options_get(options, key);
        const MattingParameter *parameter = matting_parameter(key);
        const gboolean fits = parameter->type == MATTING_TYPE_CHOICE ||
                              (value >= range.minimum && value <= range.maximum);
        if (parameter->flags & MATTING_PARAMETER_FILES_ONLY || !fits ||
            value == range.default_value)
            matting_options_unset(options, key);
    }
}

MattingOptions *options_from_settings(const char *bytes, size_t length)
{
    MattingOptions *options = matting_options_new();
    g_autofree char *text = length ? g_strndup(bytes, length) : NULL;
    g_auto(GStrv) words = NULL;
    if (!text || !g_shell_parse_argv(text, NULL, &words, NULL))
        return options;

    for (char **word = words; *word; word++) {
        g_autofree char *quoted = g_shell_quote(*word);
        matting_options_parse(options, quoted, NULL);
    }
    options_tidy(options);
    return options;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/options.h"

#include "common/fail.h"

#include <glib/gi18n-lib.h>

static size_t count_files(const MattingOptions *options, MattingKey key)
{
    return g_strv_length((char **)matting_options_get_files(options, key));
}

gboolean options_recolour_subject(const MattingOptions *options)
{
    return option_is_on(options, MATTING_KEY_DESPILL) || option_is_on(options, MATTING_KEY_SHADOWS);
}

/* Contrast makes soft pixels opaque, with their clean colours. */
gboolean options_keep_opaque_pixels(const MattingOptions *options)
{
    return !options_recolour_subject(options) && !option_is_on(options, MATTING_KEY_CONTRAST);
}

gboolean options_make_parts(const MattingOptions *options)
{
    return options_output(options) == MATTING_OUTPUT_LAYERS ||
           options_output(options) == MATTING_OUTPUT_SELECTION ||
           option_is_on(options, MATTING_KEY_ALL_FRAMES);
}

gboolean options_crop(const MattingOptions *options)
{
    return matting_options_is_set(options, MATTING_KEY_CROP)
               ? option_is_on(options, MATTING_KEY_CROP)
               : option_is_on(options, MATTING_KEY_MARGIN);
}

const char *options_background(const MattingOptions *options)
{
    const char *text = matting_options_get_text(options, MATTING_KEY_BACKGROUND);
    return text && *text ? text : NULL;
}

static gboolean check_product(const MattingOptions *options, GError **error)
{
    const char *background = options_background(options);
    const gboolean is_matte = option_is_on(options, MATTING_KEY_MATTE);
    if (option_is_on(options, MATTING_KEY_ERASE_SUBJECT) &&
        (is_matte || background || options_crop(options) || options_make_parts(options)))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("With erase-subject the output is the whole background alone. Leave out "
                      "matte, background, crop, margin, output and all-frames."));
    if (background && (is_matte || options_output(options) == MATTING_OUTPUT_SELECTION))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("A matte or a selection cannot have a background. Leave out one of them."));
    if (background && !matting_colour_parse(background, &(MattingPixel){0}) &&
        !g_file_test(background, G_FILE_TEST_EXISTS))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The background “%s” is neither a colour nor a file. Give a CSS colour name, "
                      "#rrggbb, or a picture."),
                    background);
    return TRUE;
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
    return check_product(options, error) && matting_options_check(options, error);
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

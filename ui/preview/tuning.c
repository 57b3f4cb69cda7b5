/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/tuning.h"

#include <math.h>

MattingMethod tuning_method(const Tuning *tuning)
{
    return (MattingMethod)matting_options_get(tuning->options, MATTING_KEY_METHOD);
}

gboolean tuning_uses(const Tuning *tuning, MattingKey key)
{
    return (matting_parameter(key)->methods & 1U << tuning_method(tuning)) != 0;
}

double tuning_default(const Tuning *tuning, MattingKey key)
{
    return matting_parameter_range(key, tuning_method(tuning)).default_value;
}

gboolean tuning_differs(const Tuning *tuning, MattingKey key)
{
    return matting_options_get(tuning->options, key) != tuning_default(tuning, key);
}

void tuning_clear(Tuning *tuning)
{
    for (size_t method = 0; method < MATTING_N_METHODS; method++)
        g_clear_pointer(&tuning->parked[method], matting_options_free);
}

void tuning_reset(Tuning *tuning)
{
    tuning_clear(tuning);
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        matting_options_unset(tuning->options, key);
}

/* Whether the same number means different things to different methods. */
static gboolean depends_on_method(MattingKey key)
{
    const MattingRange first = matting_parameter_range(key, 0);
    for (int method = 1; method < MATTING_N_METHODS; method++) {
        const MattingRange range = matting_parameter_range(key, (MattingMethod)method);
        if (range.minimum != first.minimum || range.maximum != first.maximum ||
            range.default_value != first.default_value)
            return TRUE;
    }
    return FALSE;
}

static void swap_values(Tuning *tuning, MattingMethod next)
{
    MattingOptions **leaving = &tuning->parked[tuning_method(tuning)];
    matting_options_free(*leaving);
    *leaving = matting_options_copy(tuning->options);

    const MattingOptions *waiting = tuning->parked[next];
    for (MattingKey key = 0; key < matting_parameter_count(); key++) {
        if (!depends_on_method(key))
            continue;
        matting_options_unset(tuning->options, key);
        if (waiting && matting_options_is_set(waiting, key))
            matting_options_set(tuning->options, key, matting_options_get(waiting, key), NULL);
    }
}

static double nearest_valid(const MattingParameter *parameter, MattingRange range, double value)
{
    MattingPixel colour;
    if (parameter->flags & MATTING_PARAMETER_OR_COLOUR && matting_colour_from_value(value, &colour))
        return value;
    if (parameter->flags & MATTING_PARAMETER_ODD)
        value = 2 * floor(value / 2) + 1;
    else if (parameter->type != MATTING_TYPE_REAL)
        value = round(value);
    return CLAMP(value, range.minimum, range.maximum);
}

gboolean tuning_set(Tuning *tuning, MattingKey key, double value)
{
    const MattingRange range = matting_parameter_range(key, tuning_method(tuning));
    const double valid = nearest_valid(matting_parameter(key), range, value);
    if (valid == matting_options_get(tuning->options, key))
        return FALSE;

    if (key == MATTING_KEY_METHOD)
        swap_values(tuning, (MattingMethod)valid);
    if (valid == range.default_value)
        matting_options_unset(tuning->options, key);
    else
        matting_options_set(tuning->options, key, valid, NULL);
    return TRUE;
}

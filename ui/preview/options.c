/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/options.h"

#include "finish/finish.h"

#include <math.h>

MattingOptions *options_shrink(const MattingOptions *options, size_t factor)
{
    static const struct {
        MattingKey key;
        int dimensions;
    } sizes[] = {
        {MATTING_KEY_INNER_WIDTH, 1},   {MATTING_KEY_OUTER_WIDTH, 1}, {MATTING_KEY_SMOOTH, 1},
        {MATTING_KEY_SHIFT_EDGE, 1},    {MATTING_KEY_FEATHER, 1},     {MATTING_KEY_FILL_HOLES, 2},
        {MATTING_KEY_REMOVE_SPECKS, 2},
    };
    MattingOptions *shrunk = matting_options_copy(options);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        const MattingKey key = sizes[i].key;
        const double size =
            matting_options_get(options, key) / pow((double)factor, sizes[i].dimensions);
        matting_options_set(shrunk, key,
                            matting_parameter(key)->type == MATTING_TYPE_REAL ? size : ceil(size),
                            NULL);
    }
    return shrunk;
}

gboolean options_want_finish(const MattingOptions *options)
{
    return matting_finish_is_wanted(&(MattingJob){.options = options});
}

gboolean options_want_colours(const MattingOptions *options)
{
    return matting_job_wants_colours(&(MattingJob){.options = options});
}

void options_unset_finish(MattingOptions *options)
{
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (matting_parameter(key)->flags & MATTING_PARAMETER_FINISH)
            matting_options_unset(options, key);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the plug-in and the command ask of a set of options. */
#pragma once

#include "methods.h"

static inline MattingMethod options_method(const MattingOptions *options)
{
    return (MattingMethod)matting_options_get(options, MATTING_KEY_METHOD);
}

static inline MattingOutput options_output(const MattingOptions *options)
{
    return (MattingOutput)matting_options_get(options, MATTING_KEY_OUTPUT);
}

static inline gboolean options_need_hints(const MattingOptions *options)
{
    return matting_method_info(options)->needs_hints;
}

static inline gboolean option_is_on(const MattingOptions *options, MattingKey key)
{
    return matting_options_get(options, key) != 0;
}

/* Whether they ask for something that only the cut-out's own colours can show. */
gboolean options_recolour_subject(const MattingOptions *options);
/* Whether the cut-out's opaque pixels are sure to be the photo's. */
gboolean options_keep_opaque_pixels(const MattingOptions *options);
/* Whether the result is more than one picture. */
gboolean options_make_parts(const MattingOptions *options);
/* A margin alone asks for it too. */
gboolean options_crop(const MattingOptions *options);
/* A colour or a file name; NULL for none. */
const char *options_background(const MattingOptions *options);

static inline gboolean method_uses(MattingMethod method, MattingKey key)
{
    return (matting_parameter(key)->methods & 1U << method) != 0;
}

/* For a run on files. Where no method was chosen, frames or plates choose it. Fails where they do
 * not suit the method, where two keys contradict each other, or where a value is out of its range.
 */
gboolean options_settle_for_files(MattingOptions *options, GError **error);

/* Unsets what is only for files, what is out of the method's range, and what is its default. */
void options_tidy(MattingOptions *options);

/* Saved settings, which may be damaged or come from another release. Whatever is valid is kept. */
MattingOptions *options_from_settings(const char *bytes, size_t length);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules for output files, which the plug-in and the command share. */
#pragma once

#include "formats/format.h"
#include "matting.h"

/* Goes by the extension, in either case. Fails unless it can hold what the options ask for. */
gboolean output_file_format(const char *path, const MattingOptions *options, Format *format,
                            GError **error);

/* An output is written in a hidden folder beside its final place, and then renamed. This is a new
 * name for such a folder. Free it with g_free(). */
char *output_file_scratch_folder(const char *path);
/* Removes that folder and the files in it, if it is there. */
void output_file_remove_scratch(const char *folder);

/* Text that is equal for two names of one file; NULL if there is no such file. */
char *file_identity(const char *path);
/* In lower case, without the dot; empty if there is none. Free it with g_free(). */
char *file_extension(const char *path);
/* GIMP's message about the file, without its name, which ours has given. Free it with g_free(). */
char *file_unnamed_in(const char *message, const char *path);
/* The path from the root, with no link among its folders. Free it with g_free(). */
char *file_absolute(const char *path);

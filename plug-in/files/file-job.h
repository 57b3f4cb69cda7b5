/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cut-out from files to a file. */
#pragma once

#include <glib.h>

typedef struct {
    const char *photo, *hints, *output, *options; /* "" or NULL for none */
    const char *scratch; /* a name from output_file_scratch_folder(); NULL for a new one */
    void (*warn)(const char *text);
} FileRequest;

/* It leaves no image open, and on failure no file. */
gboolean file_job_run(const FileRequest *request, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cut-out from files to a file, in three steps. Once a step has failed, the others do nothing. */
#pragma once

#include "matting.h"

typedef struct {
    const char *photo, *hints, *output, *options; /* "" or NULL for none */
    const char *scratch; /* a name from output_file_scratch_folder(); NULL for a new one */
} FileRequest;

typedef struct FileJob FileJob;

FileJob *file_job_load(const FileRequest *request);
/* This step makes no call to GIMP, so it may run on another thread. */
void file_job_solve(FileJob *job, MattingProgressFunc progress, gpointer data);
/* Also tells the warnings of all steps, and the error of any. On failure it leaves no file. */
gboolean file_job_save(FileJob *job, void (*warn)(const char *text), GError **error);
/* Closes its images. */
void file_job_free(FileJob *job);

/* Of the photo and all other views; 0 after a failure. */
double file_job_pixels(const FileJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FileJob, file_job_free)

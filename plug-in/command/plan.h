/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files a command line means. */
#pragma once

#include "command/arguments.h"

typedef struct {
    char *photo, *hints, *output; /* `hints` may be NULL */
    GError *fault;                /* why it cannot be run, or NULL */
} Job;

/* Job, in the order of the photos' names. It makes the output folder if that is missing. An error
 * of the code MATTING_ERROR_OPTION is wrong usage. */
GPtrArray *plan_jobs(const Arguments *arguments, GError **error);

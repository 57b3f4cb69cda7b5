/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files a command line means. */
#pragma once

#include "command/arguments.h"

typedef struct {
    char *photo, *hints, *output; /* `hints` may be NULL */
    GError *fault;                /* why it cannot be run, or NULL */
} Job;

typedef struct {
    GPtrArray *jobs;        /* Job, in the order of the photos' names */
    GPtrArray *passed_over; /* a line for people about each entry that is no job; may be NULL */
    gboolean is_to_folder;
} Plan;

/* It makes the output folder if that is missing, but none within it. An error of the code
 * MATTING_ERROR_OPTION is wrong usage. Even after an error it may have passed files over. */
gboolean plan_make(Plan *plan, const Arguments *arguments, GError **error);
void plan_clear(Plan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, plan_clear)

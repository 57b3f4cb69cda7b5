/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command line. */
#pragma once

#include "matting.h"

typedef enum {
    ACTION_RUN,
    ACTION_HELP,
    ACTION_VERSION,
} Action;

typedef struct {
    Action action;
    MattingOptions *options;
    const char *photo, *hints, *output; /* files or folders; `hints` may be NULL */
    const char *format;                 /* the extension of outputs in a folder */
    int timeout;                        /* seconds */
    gboolean recursive, skip_existing, one_at_a_time, quiet, verbose;
} Arguments;

/* Borrows from argv. An error is wrong usage. */
gboolean arguments_parse(Arguments *arguments, int argc, char **argv, GError **error);
void arguments_clear(Arguments *arguments);
void arguments_print_help(void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)

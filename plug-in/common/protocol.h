/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the command talks to the plug-in: over a socket that is GIMP's standard input, so that no
 * file name ever passes through a script.
 *
 * A message is one line of escaped fields with tabs between them, and the first names its kind. */
#pragma once

#include <glib.h>

#define PROTOCOL_PROCEDURE "plug-in-matting-batch"

/* From the command. Jobs are numbered from 0 as they come, and end in that order. */
#define PROTOCOL_JOB "job"

enum {
    JOB_PHOTO = 1,
    JOB_HINTS,
    JOB_OUTPUT,
    JOB_OPTIONS,
    JOB_SCRATCH, /* a folder for the output's draft */
    JOB_FIELDS,
};

/* From the plug-in. Each is also a sign of life. The last three are about the oldest job. */
#define PROTOCOL_READY "ready"       /* its version */
#define PROTOCOL_BUSY "busy"         /* the number of the job to blame for a crash */
#define PROTOCOL_PROGRESS "progress" /* a job's number, and the per cent of it that is solved */
#define PROTOCOL_WARNING "warning"   /* text */
#define PROTOCOL_FAILED "failed"     /* text */
#define PROTOCOL_DONE "done"

/* The fields end with NULL. FALSE if the other side has gone. */
gboolean protocol_send(int socket, const char *const *fields);

/* Waits for a whole line. NULL if the other side has gone. */
GStrv protocol_receive(int socket);
gboolean protocol_is(GStrv message, const char *kind, guint n_arguments);

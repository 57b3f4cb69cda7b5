/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the command talks to the plug-in: over a socket that is GIMP's standard input, so that no
 * file name ever passes through a script.
 *
 * A message is one line of escaped fields with tabs between them, and the first names its kind. */
#pragma once

#include <glib.h>

#define PROTOCOL_PROCEDURE "plug-in-matting-batch"

/* From the command: photo, hints, output, options, and a scratch folder for the output. */
#define PROTOCOL_JOB "job"

/* From the plug-in. */
#define PROTOCOL_READY "ready"       /* its version */
#define PROTOCOL_PROGRESS "progress" /* per cent of the step under way; also a sign of life */
#define PROTOCOL_WARNING "warning"   /* text */
#define PROTOCOL_FAILED "failed"     /* text */
#define PROTOCOL_DONE "done"

/* The fields end with NULL. FALSE if the other side has gone. */
gboolean protocol_send(int socket, const char *const *fields);

/* Waits for a whole line. NULL if the other side has gone. */
GStrv protocol_receive(int socket);
gboolean protocol_is(GStrv message, const char *kind, guint n_arguments);

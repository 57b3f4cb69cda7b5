/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plug-in's side of the gimp-matting command. */
#pragma once

#include <glib.h>

/* Runs the jobs that arrive on standard input (common/protocol.h), until that closes. */
gboolean worker_serve(GError **error);

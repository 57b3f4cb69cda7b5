/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls that change an image rarely fail, so they do not report one by one. As with ferror(), the
 * first failure is kept until someone asks. */
#pragma once

#include "host/ids.h"

/* Fails if any such call has failed since the last time that this was asked. */
gboolean host_check(GError **error);

/* For this folder: each notes a failure of the call to GIMP that gave the value, and hands it on.
 */
gboolean checked(gboolean success);
gint32 checked_id(gint32 id);

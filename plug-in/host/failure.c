/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/failure.h"

#include "common/fail.h"
#include "host/version.h"

#include <glib/gi18n-lib.h>

static char *first_failure;

gboolean checked(gboolean success)
{
    if (!success && !first_failure)
        first_failure = g_strdup(version_last_error());
    return success;
}

gint32 checked_id(gint32 id)
{
    checked(id != NO_ITEM);
    return id;
}

gboolean host_check(GError **error)
{
    g_autofree char *failure = g_steal_pointer(&first_failure);
    return !failure || FAIL(error, MATTING_ERROR_INPUT, _("GIMP refused a step: %s"), failure);
}

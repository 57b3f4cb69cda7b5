/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/save.h"

#include "common/fail.h"
#include "host/savers.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

static gboolean refuse(const char *path, const char *reason, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    return FAIL(error, MATTING_ERROR_INPUT,
                _("“%s” cannot be written: %s. Check that its folder exists, may be written to and "
                  "has room."),
                name, reason);
}

gboolean save_check_place(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *inside = g_strconcat(folder, "/.", NULL);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return refuse(path, g_strerror(EISDIR), error);
    return g_access(inside, W_OK) == 0 || refuse(path, g_strerror(errno), error);
}

gboolean save_picture(ItemId layer, Format format, const char *path, const char *scratch,
                      GError **error)
{
    if (g_mkdir(scratch, 0700) != 0)
        return refuse(path, g_strerror(errno), error);

    g_autofree char *folder = file_absolute(scratch);
    g_autofree char *extension = file_extension(path);
    g_autofree char *draft = g_strdup_printf("%s/draft.%s", folder, extension);
    g_autoptr(GError) cause = NULL;
    const gboolean ok =
        (host_save(layer, format, draft, &cause) || refuse(path, cause->message, error)) &&
        (g_rename(draft, path) == 0 || refuse(path, g_strerror(errno), error));
    output_file_remove_scratch(scratch);
    return ok;
}

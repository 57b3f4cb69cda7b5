/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/save.h"

#include "common/fail.h"
#include "formats/inspect.h"
#include "host/edits.h"
#include "host/export.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/savers.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

enum {
    PROBE_BYTES = 16
};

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

/* A saver that ran into a full disk, a quota or a limit on sizes may not say so, but the file then
 * cannot grow by a few bytes. This gives that errno, or one from flushing the file, or 0. */
static int find_obstacle(const char *draft)
{
    const int file = g_open(draft, O_WRONLY | O_CLOEXEC, 0);
    if (file < 0)
        return errno == ENOENT ? 0 : errno;
    const off_t size = lseek(file, 0, SEEK_END);
    int obstacle = posix_fallocate(file, size, PROBE_BYTES);
    if (!obstacle && (ftruncate(file, size) != 0 || fsync(file) != 0))
        obstacle = errno;
    close(file);
    return obstacle;
}

static gboolean is_whole(const char *draft, Format format)
{
    Inspection inspection;
    return inspect_file(draft, &inspection, NULL) && inspection.format == format &&
           inspection.flaw == FLAW_NONE;
}

static gboolean run_saver(ItemId layer, Destination to, const char *draft, GError **error)
{
    const ItemId pinned = to.saving.format == FORMAT_XCF ? layer : export_pin_numbers(layer);
    const gboolean ok = host_check(error) && host_save(pinned, to.saving, draft, error);
    if (pinned != layer)
        image_delete(item_image(pinned));
    return ok;
}

static gboolean write_draft(ItemId layer, Destination to, const char *draft, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) profile = export_profile(layer);
    const gboolean is_saved = run_saver(layer, to, draft, &cause);
    int obstacle = find_obstacle(draft);
    if (is_saved && !obstacle && is_whole(draft, to.saving.format)) {
        const gboolean is_amended = amend_file(draft, to.saving.format, profile);
        obstacle = find_obstacle(draft);
        if (is_amended && !obstacle)
            return TRUE;
    }
    if (obstacle)
        return refuse(to.path, g_strerror(obstacle), error);
    g_autofree char *reason =
        cause ? file_unnamed_in(cause->message, draft) : g_strdup(_("only a part of it arrived"));
    return refuse(to.path, reason, error);
}

gboolean save_picture(ItemId layer, Destination destination, GError **error)
{
    const char *path = destination.path;
    if (g_mkdir(destination.scratch, 0700) != 0)
        return refuse(path, g_strerror(errno), error);

    /* A write past the limit on sizes is to fail, and not to end the process. */
    signal(SIGXFSZ, SIG_IGN);
    g_autofree char *folder = file_absolute(destination.scratch);
    g_autofree char *extension = file_extension(path);
    g_autofree char *draft = g_strdup_printf("%s/draft.%s", folder, extension);
    const gboolean ok = write_draft(layer, destination, draft, error) &&
                        (g_rename(draft, path) == 0 || refuse(path, g_strerror(errno), error));
    output_file_remove_scratch(destination.scratch);
    return ok;
}

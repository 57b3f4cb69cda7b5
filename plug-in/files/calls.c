/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/calls.h"

#include "files/file-job.h"
#include "files/worker.h"
#include "host/application.h"

#include <glib/gi18n-lib.h>

gboolean call_file(Call *call, GError **error)
{
    const FileRequest request = {
        .photo = call_text(call, "photo"),
        .hints = call_text(call, "hints"),
        .output = call_text(call, "output"),
        .options = call_text(call, "options"),
    };
    g_autoptr(FileJob) job = file_job_load(&request);
    host_progress_start(_("Matting"));
    file_job_solve(job, host_progress_update, NULL);
    return file_job_save(job, host_show_message, error);
}

gboolean call_batch(G_GNUC_UNUSED Call *call, GError **error)
{
    return worker_serve(error);
}

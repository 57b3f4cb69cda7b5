/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each procedure does with its arguments. */
#pragma once

#include <libgimp/gimp.h>

typedef struct {
    GimpRunMode mode;
    const GimpParam *arguments; /* without the run mode */
    gint32 *results;
} Call;

gboolean call_matting(Call call, GError **error);
gboolean call_screen(Call call, GError **error);
gboolean call_multi_image(Call call, GError **error);
gboolean call_trimap(Call call, GError **error);
gboolean call_guides(Call call, GError **error);
gboolean call_file(Call call, GError **error);
gboolean call_batch(Call call, GError **error);

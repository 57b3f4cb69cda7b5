/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialogs. They work on buffers, and never edit the image. Call gimp_ui_init() first. */
#pragma once

#include "preview/exchange.h"
#include "setting.h"

/* Lets the user work until OK has given a full-size result for the choices, or until Cancel, which
 * is MATTING_ERROR_CANCELLED. Once the dialog is open, errors show inside it. */
gboolean dialog_run(const DialogInput *input, DialogChoices *choices, const DialogSetting *setting,
                    DialogOutcome *outcome, GError **error);

/* Asks for the widths of the unknown band, and changes `options` in place. FALSE on Cancel. */
gboolean dialog_run_trimap(MattingOptions *options, const char *help_uri);

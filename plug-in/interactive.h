/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs from the menu: with a dialog, or with what was chosen last. Cancel is an error of the code
 * MATTING_ERROR_CANCELLED. */
#pragma once

#include "output.h"

/* `options` are the saved ones, with the method that is to be offered. */
gboolean interactive_matting(gint32 image, gint32 active, MattingOptions *options,
                             gboolean with_dialog, Outcome *outcome, GError **error);

/* The new trimap, or NO_ITEM. */
gint32 interactive_trimap(gint32 image, gint32 active, gboolean with_dialog, GError **error);

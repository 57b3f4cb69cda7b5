/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs from the menu: with a dialog, or with what was chosen last. Cancel is an error of the code
 * MATTING_ERROR_CANCELLED. */
#pragma once

#include "procedures/result-layers.h"

/* `preset` is options text that overrules the saved settings. */
gboolean interactive_matting(ImageId image, ItemId active, const char *preset, gboolean with_dialog,
                             Outcome *outcome, GError **error);

/* The new trimap, or NO_ITEM. */
ItemId interactive_trimap(ImageId image, ItemId active, gboolean with_dialog, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each procedure on an image does with a script's arguments. */
#pragma once

#include "host/pdb.h"
#include "procedures/result-layers.h"

gboolean call_matting(Call *call, GError **error);
gboolean call_screen(Call *call, GError **error);
gboolean call_multi_image(Call *call, GError **error);
gboolean call_trimap(Call *call, GError **error);
gboolean call_guides(Call *call, GError **error);

void call_return_outcome(Call *call, Outcome outcome);

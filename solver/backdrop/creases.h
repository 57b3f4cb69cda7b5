/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Creases, folds and hard shadows on a screen: its own colour, with less light. */
#pragma once

#include "backdrop/screen-model.h"

/* Paints them over with the screen's mean, in the linear photo. */
gboolean matting_screen_iron(const MattingScreen *screen, MattingImage *linear, GError **error);

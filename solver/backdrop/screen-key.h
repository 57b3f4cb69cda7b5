/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Vlahos's assumption, with its constants learnt from the subject nearby: the screen's channel of
 * the subject's colour is a weighted sum of the other two. */
#pragma once

#include "backdrop/screen-model.h"

/* An image of the size of the screen's mean. Each pixel holds the three weights of a key that is 0
 * on the subject, with 1 in the screen's channel; and in `a`, how far the subject strays from it.
 */
MattingImage *matting_screen_learn_keys(const MattingScreen *screen, const MattingImage *linear,
                                        const MattingTrimap *trimap, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The user's last touches to a solved matte, and to those of the frames.
 *
 * They come in two parts. The first says what belongs to the subject, so the clean colours are
 * found for its matte. The second only fades the subject: colours found for a feathered matte
 * would bring the old background back as a halo. */
#pragma once

#include "core/job.h"

gboolean matting_finish_is_wanted(const MattingJob *job);
double matting_finish_memory(const MattingJob *job);

/* Specks, holes, smoothing and the shift. A foreground that the method gave is made to fit. */
gboolean matting_finish_shape(const MattingJob *job, MattingResult *result, GError **error);
/* Feather and contrast. */
gboolean matting_finish_fade(const MattingJob *job, MattingResult *result, GError **error);

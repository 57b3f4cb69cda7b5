/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rig, for tests of plug-in-matting-file. */
#pragma once

#include "matting.h"

/* Saves the profiles and starts GIMP. It defines (cut photo hints output options), (reopen name),
 * which sets `image` and `photo`, and (save-as name), and cuts the scene out as clean.png. */
void file_rig_launch(void);

GString *file_rig_read(const char *path);
gboolean file_rig_holds(const char *path, const char *text);

/* The largest difference in opacity, or in colour times opacity. */
double file_rig_difference(const MattingImage *one, const MattingImage *other);
/* Cuts out that photo, which must give clean.png to within so much. */
void file_rig_assert_clean(const char *photo, const char *hints, double worst);

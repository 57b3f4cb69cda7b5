/* SPDX-License-Identifier: GPL-3.0-or-later */
/* 8-bit picture files, and the folder of real photos. A failure ends the program. */
#pragma once

#include "matting.h"

MattingImage *picture_load(const char *path);
MattingPlane *picture_load_plane(const char *path);
/* Exactly 0 and 255 are known, as the benchmark has it. */
MattingTrimap *picture_load_trimap(const char *path);

void picture_save(const MattingImage *image, const char *path);
void picture_save_plane(const MattingPlane *plane, const char *path);
void picture_save_trimap(const MattingTrimap *trimap, const char *path);

/* The picture as it comes back from a JPEG file, whose colours have half the resolution. */
MattingImage *picture_compress(const MattingImage *image, int quality);

/* A path under $MATTING_DATA. Where nothing is there, it says
 * that the caller is skipped and gives NULL. */
char *picture_data_path(const char *relative);

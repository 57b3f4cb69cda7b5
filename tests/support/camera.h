/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The camera photos with truth: the folders portraits/ and things/, each with photo/, truth/, and a
 * folder for each kind of hints. */
#pragma once

#include "matting.h"

enum {
    CAMERA_SETS = 2
};

extern const char *const camera_sets[CAMERA_SETS];

typedef struct {
    char *folder, *name;
    size_t set;
    gboolean is_held_out; /* every second name: no constant may be chosen on it */
} CameraPhoto;

/* CameraPhotos, by set and name. Where there are none, the program ends. */
GArray *camera_list(const char *data);

/* The PNG file in the folder `kind`, or NULL if this photo has none. */
char *camera_path(const CameraPhoto *photo, const char *kind);
MattingImage *camera_load_photo(const CameraPhoto *photo);
MattingPlane *camera_load_plane(const CameraPhoto *photo, const char *kind);
MattingTrimap *camera_load_trimap(const CameraPhoto *photo, const char *kind);

/* A figure for each set and half. */
typedef struct {
    double sums[CAMERA_SETS][2], counts[CAMERA_SETS][2];
} CameraMeans;

void camera_means_add(CameraMeans *means, const CameraPhoto *photo, double value);
void camera_means_print_heading(const char *title);
/* A row of a Markdown table. */
void camera_means_print(const CameraMeans *means, const char *title);

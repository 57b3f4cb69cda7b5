/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For this folder: what GIMP 2.10 and GIMP 3 do differently. The build takes libgimp.h, and the
 * source behind this header, from gimp-2/ or gimp-3/. */
#pragma once

#include "libgimp.h"

/* Why the last call to GIMP failed. */
const char *version_last_error(void);
/* Gives the name to uninstall it by, or NULL. */
const char *version_install_progress(const GimpProgressVtable *progress, gpointer data);
void version_start_interface(const char *name, gboolean has_preview);

/* Arrays of ItemId, from the top down. */
GArray *version_layers(ImageId image);
GArray *version_channels(ImageId image);
GArray *version_members(ItemId group);
GStrv version_parasite_names(ImageId image);

ItemId version_new_group(ImageId image);
ItemId version_new_black_channel(ImageId image, const char *name, Area canvas, double opacity);
/* It becomes the only selected one. */
gboolean version_select_layer(ItemId layer);
/* Whether live filters make it look other than its pixels. */
gboolean version_is_filtered(ItemId drawable);

ImageId version_load(const char *absolute_path);
/* Of a loaded file of that type, such as "image/jpeg", whose EXIF data asks for a turn. */
gboolean version_has_turned(ImageId image, const char *media_type);
/* Whether a CMYK JPEG gets the colours that it would get under a fresh profile. */
gboolean version_leaves_cmyk_alone(gboolean has_profile);

/* Whether babl's formats alone convert rightly between the two. */
gboolean version_needs_no_transform(GimpColorProfile *one, GimpColorProfile *other);

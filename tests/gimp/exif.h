/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A JPEG as a camera writes it. */
#pragma once

#define EXIF_ARTIST "A name in EXIF"
#define EXIF_XMP_TEXT "A name in XMP"
#define EXIF_COMMENT "A comment"
#define EXIF_PREVIEW "A preview of the uncut photo"

/* photo.png, stored so that the orientation, from 1 to 8, turns it upright. It holds the texts
 * above.
 */
void exif_save_photo(const char *path, int orientation);
/* A picture file as a PNG that lies as those stored pixels do. */
void exif_save_as_stored(const char *upright, const char *path, int orientation);

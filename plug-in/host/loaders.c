/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/loaders.h"

#include "matting.h"

#include <libgimp/gimp.h>

ImageId host_load(const char *absolute_path, GError **error)
{
    /* GIMP's loaders turn the picture as EXIF says. */
    const ImageId image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, absolute_path, absolute_path);
    if (image == NO_IMAGE) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT, gimp_get_pdb_error());
        return NO_IMAGE;
    }
    gimp_image_undo_disable(image);
    gimp_selection_none(image);
    if (gimp_image_base_type(image) == GIMP_INDEXED)
        gimp_image_convert_rgb(image);
    return image;
}

void image_fit_canvas_to_layers(ImageId image)
{
    gimp_image_resize_to_layers(image);
}

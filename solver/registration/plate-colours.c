/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/plate-colours.h"

#include "core/rows.h"

typedef struct {
    const MattingPlate *plate;
    const MattingImage *photo;
    MattingImage *colours;
} Background;

static void background_row(size_t y, gpointer data)
{
    const Background *work = data;
    const size_t width = work->photo->width;
    for (size_t x = 0; x < width; x += MATTING_POINTS) {
        const MattingPoints points = matting_points_of_row(x, y);
        Float4 colours[MATTING_POINTS];
        matting_plate_sample(work->plate, work->photo, &points, colours);
        for (size_t i = 0; i < MIN(MATTING_POINTS, width - x); i++)
            if (matting_sample_is_solid(colours[i]))
                work->colours->pixels[y * width + x + i] = matting_opaque_pixel(colours[i]);
    }
}

MattingImage *matting_plate_colours(const MattingPlate *plate, const MattingImage *photo,
                                    MattingProgress progress, GError **error)
{
    g_autoptr(MattingImage) colours = matting_image_new(photo->width, photo->height, error);
    return colours && matting_for_rows(photo->height, photo->width, background_row,
                                       &(Background){plate, photo, colours}, progress, error)
               ? g_steal_pointer(&colours)
               : NULL;
}

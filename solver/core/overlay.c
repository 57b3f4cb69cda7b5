/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/overlay.h"

#include "core/between.h"
#include "core/resample.h"

MattingRect matting_location_part_in(const MattingLocation *location, const MattingImage *photo)
{
    const MattingRect part = location->part;
    const size_t left = part.x * photo->width / location->width;
    const size_t top = part.y * photo->height / location->height;
    return (MattingRect){
        left, top, matting_divide_up((part.x + part.width) * photo->width, location->width) - left,
        matting_divide_up((part.y + part.height) * photo->height, location->height) - top};
}

void matting_plane_lay_over(const MattingPlane *small, MattingRect part,
                            const MattingPlane *instead, MattingPlane *large)
{
    const float across = (float)small->width / (float)part.width;
    const float down = (float)small->height / (float)part.height;
#pragma omp parallel for
    for (size_t y = 0; y < part.height; y++) {
        const MattingBetween rows = matting_between(y, down, small->height);
        const size_t start = (part.y + y) * large->width + part.x;
        for (size_t x = 0; x < part.width; x++) {
            const float value =
                matting_plane_between(small, matting_between(x, across, small->width), rows);
            if (value != 0.5f)
                large->values[start + x] =
                    instead ? instead->values[start + x] : (float)(value > 0.5f);
        }
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/drift.h"

/* Of the subject, the share that must look the same but for a gain, to be taken as opaque. */
static const float LEAST_OPAQUE_SHARE = 0.5f;

/* The same plate has been matched to both views, so the two matches differ by the drift. */
static MattingExposure drift_of_plate(const MattingPlate *reference, const MattingPlate *plate)
{
    const Float4 grey = {0.5f, 0.5f, 0.5f, 1};
    const MattingPoint middle = {0, 0};
    const Float4 wanted = matting_exposure_apply(&reference->exposure, grey, middle);
    const Float4 shot = matting_exposure_apply(&plate->exposure, grey, middle);
    return (MattingExposure){{(wanted - shot) / (shot + MATTING_SRGB_OFFSET)}};
}

gboolean matting_match_drift(MattingStack *stack, GError **error)
{
    const MattingShot *reference = stack->shots;
    g_autoptr(MattingPlane) background =
        matting_plane_new(stack->mask->width, stack->mask->height, error);
    if (!background)
        return FALSE;
    for (size_t i = 0; i < background->width * background->height; i++)
        background->values[i] = 1 - stack->mask->values[i];

    for (MattingShot *shot = stack->shots + 1; shot < stack->shots + stack->count; shot++) {
        if (stack->job->n_plates == 1) {
            shot->exposure = drift_of_plate(&reference->plate, &shot->plate);
            continue;
        }
        float share = 0;
        if (!matting_match_exposure(
                &(MattingOverlap){reference->image, shot->image, &shot->front, background},
                MATTING_EXPOSURE_GAIN, &shot->exposure, &share, error))
            return FALSE;
        if (share < LEAST_OPAQUE_SHARE)
            shot->exposure = (MattingExposure){0};
    }
    return TRUE;
}

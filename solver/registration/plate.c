/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/plate.h"

#include "registration/correction.h"
#include "registration/layers.h"
#include "registration/probes.h"

#include <glib/gi18n-lib.h>

/* The share of the photo's detail that a plate must have for its motion to be believed. */
static const float LEAST_SUPPORT = 0.08f;
/* Without that, the share of the photo whose colour it must have. */
static const float LEAST_SHARE = 0.2f;
static const MattingFlexibility FLEXIBILITY = {.levels = 3, .stiffness = 2};

static gboolean search_for(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                           MattingProgress progress, gboolean *found, GError **error)
{
    g_autoptr(MattingPyramid) here = matting_pyramid_new(photo, NULL, error);
    g_autoptr(MattingPyramid) there = here ? matting_pyramid_new(plate->image, NULL, error) : NULL;
    const MattingLayerSearch search = {here, .n_layers = 1, .seed = seed, .progress = progress};
    MattingTrack track = {there, .resting = plate->warp.homography};
    if (!there || !matting_find_layers(&search, &track, 1, error))
        return FALSE;
    *found = track.support[0] >= LEAST_SUPPORT;
    if (!*found)
        return TRUE;
    plate->warp.homography = track.motion[0];
    return matting_refine_homography(&(MattingPair){here, there, NULL}, &plate->warp.homography,
                                     error);
}

gboolean matting_plate_find(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                            MattingProgress progress, GError **error)
{
    gboolean found = FALSE;
    float share = 0;
    if ((!plate->is_pinned && !search_for(plate, photo, seed, progress, &found, error)) ||
        !matting_match_exposure(&(MattingOverlap){photo, plate->image, &plate->warp, NULL},
                                MATTING_EXPOSURE_LIGHTING, &plate->exposure, &share, error))
        return FALSE;
    plate->is_pinned = !found;
    if (found || share >= LEAST_SHARE)
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The plate does not match the background of its picture. Use a shot of "
                          "the same scene, from the same place and at the same size, without the "
                          "subject."));
    return FALSE;
}

static gboolean realign(MattingPlate *plate, const MattingImage *photo, const MattingPlane *subject,
                        GError **error)
{
    g_autoptr(MattingPyramid) here = matting_pyramid_new(photo, subject, error);
    g_autoptr(MattingPyramid) there = here ? matting_pyramid_new(plate->image, NULL, error) : NULL;
    const MattingPair pair = {here, there, NULL};
    matting_warp_clear(&plate->warp);
    return there && matting_refine_homography(&pair, &plate->warp.homography, error) &&
           (!plate->may_bend || matting_correct_locally(&pair, FLEXIBILITY, &plate->warp, error));
}

gboolean matting_plate_refine(MattingPlate *plate, const MattingImage *photo,
                              const MattingPlane *subject, GError **error)
{
    return (plate->is_pinned || realign(plate, photo, subject, error)) &&
           matting_match_exposure(&(MattingOverlap){photo, plate->image, &plate->warp, subject},
                                  MATTING_EXPOSURE_LIGHTING, &plate->exposure, NULL, error);
}

MattingHomography matting_view_offset(MattingView from, MattingView to, size_t factor)
{
    return matting_homography_shift(((double)from.x - to.x) / (double)factor,
                                    ((double)from.y - to.y) / (double)factor);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/difference-edge.h"

#include "core/between.h"
#include "regions/blur.h"
#include "regions/morphology.h"

/* Matte values this close to 0 or 1 are grain. */
static const float TOE = 0.03f;
/* Away from the mask's edge, this much more is the subject's shadow outside, and its own shading
 * inside, unless its colour is plainly not the plate's. */
static const float SHADOW_TOE = 0.06f, SHADING_TOE = 0.15f, PLAIN_CONTRAST = 0.6f;
/* And this much more beside a solid edge. That is a stretch, of this share of the photo's mean
 * side, with less than this much soft α away from it for each pixel on it. */
static const float SOLID_SHADOW_TOE = 0.2f, SOLID_SHADING_TOE = 0.45f;
static const float STRETCH_OF_EDGE = 0.06f, HAIRY = 0.1f;
/* Soft α inside the mask counts less towards that: it may be stripes of the plate's colour. */
static const float INSIDE_SHARE = 0.3f;
/* Only where the light differs between the shots by more than this, and fully at twice this. */
static const float STEADY_LIGHT = 0.006f;
/* The radius of the widest nick, as a share of the photo's mean side. */
static const float NICK = 0.012f;

/* At the size of the mask: 1 along a solid edge, and 0 where α stays soft far from it, as in hair.
 */
static MattingPlane *measure_solidity(const MattingDifferenceEdge *work, const MattingPlane *alpha,
                                      GError **error)
{
    const size_t width = work->difference->mask->width, height = work->difference->mask->height;
    g_autoptr(MattingPlane) soft = matting_plane_new(width, height, error);
    g_autoptr(MattingPlane) edge = matting_plane_new(width, height, error);
    if (!soft || !edge)
        return NULL;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const size_t i = (y * alpha->width + x) * work->difference->factor;
            const float depth = work->depth->values[i];
            const gboolean is_edge = depth != 0 && fabsf(depth) < 1;
            const float share = depth > 0 ? INSIDE_SHARE : 1;
            edge->values[y * width + x] = (float)is_edge;
            soft->values[y * width + x] =
                is_edge ? 0 : share * MIN(alpha->values[i], 1 - alpha->values[i]);
        }
    const float sigma = STRETCH_OF_EDGE * sqrtf((float)(width * height));
    if (!matting_plane_blur(soft, sigma, error) || !matting_plane_blur(edge, sigma, error))
        return NULL;
    const float doubt = matting_clamp_unit(work->difference->likeness.shading / STEADY_LIGHT - 1);
    for (size_t i = 0; i < width * height; i++)
        soft->values[i] =
            doubt * matting_clamp_unit(2 - soft->values[i] / (HAIRY * edge->values[i] + 1e-6f));
    return g_steal_pointer(&soft);
}

static float stretch(const MattingDifferenceEdge *work, size_t i, float alpha, float solidity)
{
    const float contrast2 =
        matting_colour_distance2(matting_pixel_vector(work->photo->pixels[i]),
                                 matting_pixel_vector(work->background->pixels[i]));
    const float likeness = matting_clamp_unit(1 - contrast2 / (PLAIN_CONTRAST * PLAIN_CONTRAST));
    const float depth = work->depth->values[i];
    const float away = depth == 0 ? 1 : MIN(2 * fabsf(depth), 1);
    const float solid = solidity * likeness * away;
    const float clear = TOE + SHADOW_TOE * MAX(-depth, 0) + SOLID_SHADOW_TOE * solid;
    const float opaque =
        1 - TOE - SHADING_TOE * MAX(depth, 0) * likeness - SOLID_SHADING_TOE * solid;
    return matting_clamp_unit((alpha - clear) / (opaque - clear));
}

/* At the size of the mask: the matte's closing, which bridges each nick and keeps a straight edge.
 */
static MattingPlane *bridge_nicks(const MattingDifference *difference, const MattingPlane *alpha,
                                  GError **error)
{
    const size_t width = difference->mask->width, height = difference->mask->height;
    const size_t factor = difference->factor;
    g_autoptr(MattingPlane) small = matting_plane_new(width, height, error);
    if (!small)
        return NULL;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            small->values[y * width + x] = alpha->values[(y * alpha->width + x) * factor];
    return matting_plane_close(small, (int)(NICK * sqrtf((float)(width * height))), error);
}

gboolean matting_difference_firm(const MattingDifferenceEdge *work, MattingPlane *alpha,
                                 GError **error)
{
    g_autoptr(MattingPlane) solidity = measure_solidity(work, alpha, error);
    g_autoptr(MattingPlane) bridged =
        solidity ? bridge_nicks(work->difference, alpha, error) : NULL;
    if (!bridged)
        return FALSE;
    const size_t factor = work->difference->factor;
    const float scale = 1 / (float)factor;
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        for (size_t x = 0, i = y * alpha->width; x < alpha->width; x++, i++) {
            if (work->trimap->marks[i] != MATTING_UNKNOWN)
                continue;
            const float solid = solidity->values[y / factor * solidity->width + x / factor];
            const float bridge =
                matting_plane_between(bridged, matting_between(x, scale, bridged->width),
                                      matting_between(y, scale, bridged->height));
            const float inside = matting_clamp_unit(2 * work->depth->values[i]);
            const float nick = solid * inside * MAX(bridge - alpha->values[i], 0);
            alpha->values[i] = stretch(work, i, alpha->values[i] + nick, solid);
        }
    return TRUE;
}

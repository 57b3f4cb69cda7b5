/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 4.1: what is clear at a strict setting of Vlahos's equation is
 * background, and what is opaque at a loose one is foreground. Both then draw back from the edge.
 */
#include "backdrop/screen-trimap.h"

#include "regions/distance.h"

/* Vlahos's α is clear below this plus so many deviations of the noise. */
static const float CLEAR = 0.03f, CLEAR_SIGMAS = 4;
/* It is opaque above this, which allows for the screen's light on the subject. */
static const float OPAQUE = 0.8f;
/* A veil is a translucent area of at least this radius, and its denser folds lie within this reach
 * of it. Both are shares of the root of the photo's area. */
static const float VEIL_RADIUS = 0.012f, VEIL_REACH = 0.18f;
/* Near a veil, opaque colours must hold no more of the screen's than this of the way from their
 * least channel to their greatest, give or take a share of the screen's key. */
static const float FOLD_MIDDLE = 0.45f, FOLD_ALLOWANCE = 0.04f;
/* How far each region draws back, as a share of the root of the photo's area. */
static const float BACKGROUND_MARGIN = 0.003f, FOREGROUND_MARGIN = 0.008f, TINTED_MARGIN = 0.05f;

static const float LEAST_MARGIN = 2.5f;

MATTING_VECTORISED
static void key_row(const MattingScreen *screen, const MattingImage *linear, size_t y,
                    guint8 *marks)
{
    for (size_t x = 0; x < linear->width; x++) {
        const MattingPixel pixel = linear->pixels[y * linear->width + x];
        const Float4 mean = matting_screen_mean(screen, x, y);
        const float alpha = matting_screen_vlahos(screen, matting_pixel_vector(pixel), mean);
        if (pixel.a == 0 ||
            (alpha - CLEAR) * matting_screen_key(screen, mean) < CLEAR_SIGMAS * screen->key_noise)
            marks[x] = MATTING_BACKGROUND;
        else
            marks[x] = alpha > OPAQUE ? MATTING_FOREGROUND : MATTING_UNKNOWN;
    }
}

/* At the size of the screen's mean: the distance to the nearest veil, up to `reach`. */
static MattingPlane *find_veils(const MattingScreen *screen, const MattingTrimap *keyed,
                                float radius, float reach, GError **error)
{
    const size_t width = screen->mean->width, height = screen->mean->height;
    g_autoptr(MattingTrimap) small = matting_screen_sample_marks(screen, keyed, error);
    if (!small)
        return NULL;
    g_autoptr(MattingPlane) depth = matting_distance_out_of(small, MATTING_UNKNOWN, radius, error);
    if (!depth)
        return NULL;
    for (size_t i = 0; i < width * height; i++)
        small->marks[i] = depth->values[i] >= radius ? MATTING_UNKNOWN : MATTING_BACKGROUND;
    return matting_distance_to(small, MATTING_UNKNOWN, reach, error);
}

static gboolean may_be_fold(const MattingScreen *screen, MattingPixel pixel, MattingPixel mean)
{
    const float own = screen->is_blue ? pixel.b : pixel.g,
                other = screen->is_blue ? pixel.g : pixel.b;
    const float middle = MIN(pixel.r, other) + FOLD_MIDDLE * fabsf(pixel.r - other);
    return own - middle > FOLD_ALLOWANCE * matting_screen_key(screen, matting_pixel_vector(mean));
}

/* Blue gauze over green has the colour of an opaque teal shirt: only its surroundings tell. */
static gboolean doubt_folds(const MattingScreen *screen, const MattingImage *linear,
                            MattingTrimap *keyed, GError **error)
{
    const size_t width = screen->mean->width;
    const float side = sqrtf((float)(width * screen->mean->height)), reach = VEIL_REACH * side;
    g_autoptr(MattingPlane) to_veil =
        find_veils(screen, keyed, MAX(LEAST_MARGIN, VEIL_RADIUS * side), reach, error);
    if (!to_veil)
        return FALSE;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < keyed->height; y++)
        for (size_t u = 0, at = y / screen->factor * width; u < width; u++, at++) {
            if (to_veil->values[at] >= reach)
                continue;
            for (size_t x = u * screen->factor; x < MIN((u + 1) * screen->factor, keyed->width);
                 x++) {
                const size_t i = y * keyed->width + x;
                if (keyed->marks[i] == MATTING_FOREGROUND &&
                    may_be_fold(screen, linear->pixels[i], screen->mean->pixels[at]))
                    keyed->marks[i] = MATTING_UNKNOWN;
            }
        }
    return TRUE;
}

static float margin_for(const MattingTrimap *trimap, float share)
{
    return MAX(LEAST_MARGIN, share * sqrtf((float)(trimap->width * trimap->height)));
}

/* Makes background unknown near anything else. */
static gboolean draw_back_screen(MattingTrimap *trimap, const MattingTrimap *keyed, GError **error)
{
    const float margin = margin_for(keyed, BACKGROUND_MARGIN);
    g_autoptr(MattingPlane) depth =
        matting_distance_out_of(keyed, MATTING_BACKGROUND, margin, error);
    if (!depth)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < keyed->width * keyed->height; i++)
        trimap->marks[i] = depth->values[i] < margin ? MATTING_UNKNOWN : MATTING_BACKGROUND;
    return TRUE;
}

/* Marks the foreground, which draws back further where the screen tints it, as in dark hair. */
static gboolean mark_subject(MattingTrimap *trimap, const MattingTrimap *keyed,
                             const MattingScreen *screen, const MattingImage *linear,
                             GError **error)
{
    const float margin = margin_for(keyed, FOREGROUND_MARGIN),
                wide = margin_for(keyed, TINTED_MARGIN);
    g_autoptr(MattingPlane) depth = matting_distance_out_of(keyed, MATTING_FOREGROUND, wide, error);
    if (!depth)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < keyed->width * keyed->height; i++) {
        if (depth->values[i] < margin)
            continue;
        if (depth->values[i] >= wide ||
            !matting_screen_tints(screen, matting_pixel_vector(linear->pixels[i])))
            trimap->marks[i] = MATTING_FOREGROUND;
    }
    return TRUE;
}

static void override(MattingTrimap *trimap, const MattingTrimap *hints)
{
#pragma omp parallel for
    for (size_t i = 0; i < trimap->width * trimap->height; i++)
        if (hints->marks[i] != MATTING_UNKNOWN)
            trimap->marks[i] = hints->marks[i];
}

MattingTrimap *matting_screen_trimap(const MattingScreen *screen, const MattingImage *linear,
                                     const MattingTrimap *hints, GError **error)
{
    g_autoptr(MattingTrimap) keyed = matting_trimap_new(linear->width, linear->height, error);
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(linear->width, linear->height, error);
    if (!keyed || !trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < linear->height; y++)
        key_row(screen, linear, y, keyed->marks + y * linear->width);
    if (!doubt_folds(screen, linear, keyed, error) || !draw_back_screen(trimap, keyed, error) ||
        !mark_subject(trimap, keyed, screen, linear, error))
        return NULL;
    if (hints)
        override(trimap, hints);
    return g_steal_pointer(&trimap);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 4.1: what is clear at a strict setting of Vlahos's equation is
 * background, and what is opaque at a loose one is foreground. Both then draw back from the edge.
 */
#include "backdrop/screen-trimap.h"

#include "backdrop/strands.h"
#include "core/memory.h"
#include "regions/distance.h"
#include "regions/pieces.h"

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
/* A pale piece is such a fold if more than this share of it lies beside a veil. */
static const float BESIDE_VEIL = 0.03f;
/* At the edge of such a piece, JPEG raises the key to this share of the screen's channel. */
static const float PALE_KEY = 0.42f;
/* How far each region draws back, as a share of the root of the photo's area. */
static const float BACKGROUND_MARGIN = 0.003f, FOREGROUND_MARGIN = 0.008f, TINTED_MARGIN = 0.05f;

/* A pale piece has a plain edge, and draws back by only this share of that. */
static const float PALE_MARGIN = 0.5f;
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

typedef struct {
    const MattingScreen *screen;
    const MattingImage *linear;
    MattingTrimap *keyed;
    /* At the size of the screen's mean: */
    float veil_radius, veil_reach;
    MattingPlane *to_pale; /* the distance to a pale, opaque piece */
} Keying;

static void keying_clear(Keying *keying)
{
    matting_trimap_free(keying->keyed);
    matting_plane_free(keying->to_pale);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Keying, keying_clear)

/* The distance to the nearest veil among the small marks, which it uses up. */
static MattingPlane *find_veils(const Keying *keying, MattingTrimap *small, GError **error)
{
    g_autoptr(MattingPlane) depth =
        matting_distance_out_of(small, MATTING_UNKNOWN, keying->veil_radius, error);
    if (!depth)
        return NULL;
    for (size_t i = 0; i < small->width * small->height; i++)
        small->marks[i] =
            depth->values[i] >= keying->veil_radius ? MATTING_UNKNOWN : MATTING_BACKGROUND;
    return matting_distance_to(small, MATTING_UNKNOWN, keying->veil_reach, error);
}

typedef struct {
    float area, beside_veil, depth;
} PalePiece;

/* Leaves the pieces of foreground that are wide, and clear of any veil. */
static gboolean keep_opaque_pieces(const Keying *keying, MattingTrimap *pale,
                                   const MattingPlane *to_veil, GError **error)
{
    g_autoptr(MattingPlane) depth =
        matting_distance_out_of(pale, MATTING_FOREGROUND, LEAST_MARGIN, error);
    g_autoptr(MattingPieces) pieces =
        depth ? matting_pieces_find(pale, MATTING_FOREGROUND, MATTING_JOIN_SIDES, error) : NULL;
    g_autofree PalePiece *sums = pieces ? matting_new0(PalePiece, pieces->count, error) : NULL;
    if (!sums)
        return FALSE;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++) {
            PalePiece *sum = &sums[run->piece];
            sum->area++;
            sum->beside_veil += to_veil->values[i] < 2 * keying->veil_radius;
            sum->depth = MAX(sum->depth, depth->values[i]);
        }
    for (const MattingRun *run = pieces->runs; run < end; run++) {
        const PalePiece sum = sums[run->piece];
        if (sum.depth < LEAST_MARGIN || sum.beside_veil > BESIDE_VEIL * sum.area)
            memset(pale->marks + run->start, MATTING_BACKGROUND, run->end - run->start);
    }
    return TRUE;
}

/* A white shirt with a green cast has the colour of a dense white veil, but a veil has sheerer
 * parts beside it. */
static gboolean find_pale_pieces(Keying *keying, GError **error)
{
    const MattingScreen *screen = keying->screen;
    g_autoptr(MattingTrimap) small = matting_screen_sample_marks(screen, keying->keyed, error);
    g_autoptr(MattingTrimap) pale =
        matting_trimap_new(screen->mean->width, screen->mean->height, error);
    if (!small || !pale)
        return FALSE;
    for (size_t y = 0, i = 0; y < pale->height; y++)
        for (size_t x = 0; x < pale->width; x++, i++) {
            const MattingPixel pixel =
                keying->linear->pixels[(y * keying->linear->width + x) * screen->factor];
            if (matting_screen_is_pale(screen, matting_pixel_vector(pixel)))
                small->marks[i] = pale->marks[i] = MATTING_FOREGROUND;
        }
    g_autoptr(MattingPlane) to_veil = find_veils(keying, small, error);
    return to_veil && keep_opaque_pieces(keying, pale, to_veil, error) &&
           (keying->to_pale = matting_distance_to(pale, MATTING_FOREGROUND, LEAST_MARGIN, error));
}

static gboolean is_by_pale_piece(const Keying *keying, size_t x, size_t y)
{
    const size_t factor = keying->screen->factor;
    return keying->to_pale->values[y / factor * keying->to_pale->width + x / factor] < LEAST_MARGIN;
}

static gboolean may_be_fold(const MattingScreen *screen, MattingPixel pixel, MattingPixel mean)
{
    const float own = screen->is_blue ? pixel.b : pixel.g,
                other = screen->is_blue ? pixel.g : pixel.b;
    const float middle = MIN(pixel.r, other) + FOLD_MIDDLE * fabsf(pixel.r - other);
    return own - middle > FOLD_ALLOWANCE * matting_screen_key(screen, matting_pixel_vector(mean));
}

/* Blue gauze over green has the colour of an opaque teal shirt: only its surroundings tell. */
static void judge_square(const Keying *keying, size_t u, size_t y, gboolean is_near_veil)
{
    const MattingScreen *screen = keying->screen;
    const size_t width = keying->keyed->width, left = u * screen->factor;
    const gboolean is_pale = is_by_pale_piece(keying, left, y);
    const MattingPixel mean = screen->mean->pixels[y / screen->factor * screen->mean->width + u];
    for (size_t x = left; (is_pale || is_near_veil) && x < MIN(left + screen->factor, width); x++) {
        const MattingPixel pixel = keying->linear->pixels[y * width + x];
        const Float4 colour = matting_pixel_vector(pixel);
        guint8 *mark = &keying->keyed->marks[y * width + x];
        if (is_pale &&
            matting_screen_key(screen, colour) < PALE_KEY * matting_screen_own(screen, colour))
            *mark = MATTING_FOREGROUND;
        else if (is_near_veil && *mark == MATTING_FOREGROUND && may_be_fold(screen, pixel, mean))
            *mark = MATTING_UNKNOWN;
    }
}

/* Makes the pale pieces foreground, and a veil's folds unknown. */
static gboolean judge_by_surroundings(const Keying *keying, GError **error)
{
    const MattingScreen *screen = keying->screen;
    g_autoptr(MattingTrimap) small = matting_screen_sample_marks(screen, keying->keyed, error);
    if (!small)
        return FALSE;
    for (size_t i = 0; i < small->width * small->height; i++)
        if (keying->to_pale->values[i] == 0)
            small->marks[i] = MATTING_FOREGROUND;
    g_autoptr(MattingPlane) to_veil = find_veils(keying, small, error);
    if (!to_veil)
        return FALSE;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < keying->keyed->height; y++)
        for (size_t u = 0, at = y / screen->factor * small->width; u < small->width; u++, at++)
            judge_square(keying, u, y, to_veil->values[at] < keying->veil_reach);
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
static gboolean mark_subject(MattingTrimap *trimap, const Keying *keying, GError **error)
{
    const MattingTrimap *keyed = keying->keyed;
    const float margin = margin_for(keyed, FOREGROUND_MARGIN),
                wide = margin_for(keyed, TINTED_MARGIN);
    g_autoptr(MattingPlane) depth = matting_distance_out_of(keyed, MATTING_FOREGROUND, wide, error);
    if (!depth)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < keyed->width * keyed->height; i++) {
        if (depth->values[i] < PALE_MARGIN * margin)
            continue;
        if (depth->values[i] >= wide ||
            (depth->values[i] >= margin &&
             !matting_screen_tints(keying->screen,
                                   matting_pixel_vector(keying->linear->pixels[i]))) ||
            is_by_pale_piece(keying, i % keyed->width, i / keyed->width))
            trimap->marks[i] = MATTING_FOREGROUND;
    }
    return matting_screen_mark_strands(keying->screen, keying->linear, 2 * margin + 1, trimap,
                                       error);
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
    const float side = sqrtf((float)(screen->mean->width * screen->mean->height));
    g_auto(Keying) keying = {
        screen, linear, matting_trimap_new(linear->width, linear->height, error),
        .veil_radius = MAX(LEAST_MARGIN, VEIL_RADIUS * side), .veil_reach = VEIL_REACH * side};
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(linear->width, linear->height, error);
    if (!keying.keyed || !trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < linear->height; y++)
        key_row(screen, linear, y, keying.keyed->marks + y * linear->width);
    if (!find_pale_pieces(&keying, error) || !judge_by_surroundings(&keying, error) ||
        !draw_back_screen(trimap, keying.keyed, error) || !mark_subject(trimap, &keying, error))
        return NULL;
    if (hints)
        override(trimap, hints);
    return g_steal_pointer(&trimap);
}

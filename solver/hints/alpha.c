/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/alpha.h"

#include "hints/fit.h"
#include "hints/paint.h"

#define SOLID 0.99f  /* the opacity above which a cut-out has the photo's own colours */
#define STROKE 0.15f /* a change of colour that only a brush makes */
#define RARE 2000    /* one pixel in so many is a stray */

typedef struct {
    size_t shown;
    size_t white, black;                 /* of those shown */
    size_t painted_white, painted_black; /* where the photo is far from it */
    size_t solid, like_photo;
    size_t smooth; /* of those shown: just like the pixel before */
    size_t border, shown_border;
    float spread; /* how far a shown colour lies from the first */
} Census;

static void count_shown(Census *census, MattingPixel colour, MattingPixel own, MattingPixel before)
{
    const MattingMark mark = matting_paint_mark(colour);
    const float change = matting_paint_distance(colour, own);
    const gboolean is_solid = colour.a > SOLID, is_stroke = is_solid && change > STROKE;
    census->shown++;
    census->white += mark == MATTING_FOREGROUND;
    census->black += mark == MATTING_BACKGROUND;
    census->painted_white += is_stroke && mark == MATTING_FOREGROUND;
    census->painted_black += is_stroke && mark == MATTING_BACKGROUND;
    census->solid += is_solid != 0;
    census->like_photo += is_solid && change < MATTING_PAINT_SLACK;
    census->smooth += matting_paint_distance(colour, before) == 0;
}

static Census take_census(const MattingImage *photo, const MattingImage *paint)
{
    const size_t width = paint->width, count = width * paint->height;
    const MattingPixel *first = NULL;
    Census census = {0};
    for (size_t i = 0, x = 0; i < count; i++, x = x + 1 < width ? x + 1 : 0) {
        const MattingPixel *colour = &paint->pixels[i];
        const gboolean on_border = i < width || i + width >= count || x == 0 || x + 1 == width;
        census.border += on_border != 0;
        if (!matting_paint_is_opaque(*colour))
            continue;
        first = first ? first : colour;
        census.spread = MAX(census.spread, matting_paint_distance(*colour, *first));
        census.shown_border += on_border != 0;
        count_shown(&census, *colour, photo->pixels[i], *(colour - (i ? 1 : 0)));
    }
    return census;
}

/* A quick look, which spares trimaps and strokes of both colours the census. */
static gboolean could_be_shape(const MattingImage *photo, const MattingImage *paint)
{
    const size_t count = paint->width * paint->height, step = matting_paint_sampling_step(count);
    size_t cleared = 0, shown = 0, white = 0, black = 0;
    for (size_t i = 0; i < count; i += step) {
        const MattingPixel colour = paint->pixels[i];
        if (!matting_paint_is_opaque(colour)) {
            cleared += matting_paint_is_opaque(photo->pixels[i]) != 0;
            continue;
        }
        shown++;
        white += matting_paint_mark(colour) == MATTING_FOREGROUND;
        black += matting_paint_mark(colour) == MATTING_BACKGROUND;
    }
    return cleared > count / step / RARE && !(white && black && white + black > shown - shown / 10);
}

/* What shows is the photo or a retouched one, with no strokes of both colours on it. */
static gboolean is_cutout(const Census *census)
{
    const size_t strays = census->shown / RARE, marked = census->white + census->black;
    const gboolean is_picture = census->like_photo > census->solid - census->solid / 10 ||
                                (marked < census->shown / 2 && census->smooth < census->shown / 2);
    return is_picture && census->spread > 0 &&
           !(census->painted_white > strays && census->painted_black > strays);
}

/* Black that runs round the picture was painted on the background. */
static gboolean is_one_ink(const Census *census)
{
    const gboolean is_surround =
        census->black > census->shown / 2 && census->shown_border > census->border * 2 / 3;
    return !is_surround &&
           (census->white == census->shown || census->spread < 2 * MATTING_PAINT_SLACK);
}

static MattingPlane *opacity_of(const MattingImage *paint, GError **error)
{
    MattingPlane *opacity = matting_plane_new(paint->width, paint->height, error);
    if (!opacity)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < paint->width * paint->height; i++)
        opacity->values[i] = matting_clamp_unit(paint->pixels[i].a);
    return opacity;
}

gboolean matting_alpha_read(const MattingImage *photo, const MattingImage *paint,
                            MattingHintsKind kind, MattingPlane **shape, GError **error)
{
    if (!could_be_shape(photo, paint))
        return TRUE;
    const Census census = take_census(photo, paint);
    if (!census.shown || !(is_cutout(&census) || is_one_ink(&census)))
        return TRUE;

    g_autoptr(MattingPlane) opacity = opacity_of(paint, error);
    /* One ink may as well be a stroke that still lacks its opposite. Only the photo can tell. */
    const gboolean is_sure = matting_kind_is_shape(kind) || !is_one_ink(&census);
    MattingFit fit = {0};
    if (!opacity || (!is_sure && !matting_fit_measure(photo, opacity, &fit, error)))
        return FALSE;
    if (is_sure || matting_fit_is_outline(fit))
        *shape = g_steal_pointer(&opacity);
    return TRUE;
}

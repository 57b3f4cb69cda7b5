/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/render.h"

#include "core/between.h"
#include "preview/retouching.h"

#include <string.h>

enum {
    CHECK_SIDE = 8,
    MOST_SAMPLES = 3, /* along each side of a screen pixel, when zoomed out */
    DRAFT_SAMPLES = 2,
    STROKE_FLAG = 1 << 8,
};

static const Float4 WHITE = {1, 1, 1, 1}, BLACK = {0, 0, 0, 1};
/* What the matte takes away is blue, as in Foreground Select. */
static const Float4 REMOVED = {0.05f, 0.15f, 0.9f, 1};
/* GIMP's default checks. */
static const float DARK_CHECK = 0.4f, LIGHT_CHECK = 0.6f;
/* How much of the photo is hidden by strokes, by the hints under them, and by a tint. */
static const float STROKE_WASH = 0.75f, HINTS_WASH = 0.35f, TINT_WASH = 0.65f;

typedef struct {
    const Display *display;
    ViewMode view;
    double step; /* a screen pixel, in the photo's pixels */
    int scale;   /* as in the viewport */
    int samples;
    MattingCurve to_linear, to_srgb;
} Painter;

/* A pixel of the photo. */
typedef struct {
    size_t x, y, index;
} Spot;

MATTING_INLINE Spot spot_at(const MattingImage *photo, double x, double y)
{
    const size_t column = (size_t)MIN((gssize)MAX(x, 0), (gssize)photo->width - 1);
    const size_t row = (size_t)MIN((gssize)MAX(y, 0), (gssize)photo->height - 1);
    return (Spot){column, row, row * photo->width + column};
}

MATTING_INLINE Float4 mix(Float4 from, Float4 to, float share)
{
    return from + share * (to - from);
}

MATTING_INLINE Float4 bend(const MattingCurve *curve, Float4 colour)
{
    return matting_pixel_vector(matting_curve_pixel(curve, matting_vector_pixel(colour)));
}

/* Bilinear, in a plane that has that many pixels for each of the photo's. */
MATTING_INLINE float interpolate(const MattingPlane *plane, Spot spot, float scale_x, float scale_y)
{
    return matting_plane_between(plane, matting_between(spot.x, scale_x, plane->width),
                                 matting_between(spot.y, scale_y, plane->height));
}

MATTING_INLINE gboolean is_retouched(const Display *display, Spot spot)
{
    return display->retouching &&
           retouching_holds(display->retouching, display->touched, spot.index);
}

MATTING_INLINE float alpha_at(const Display *display, Spot spot)
{
    const Matte *matte = display->matte;
    if (is_retouched(display, spot))
        return display->retouching->values[spot.index];
    if (display->is_outdated && display->paint->marks[spot.index] == MATTING_FOREGROUND)
        return 1;
    if (display->is_outdated && display->paint->marks[spot.index] == MATTING_BACKGROUND)
        return 0;
    if (matte->factor == 1)
        return matte->result->alpha->values[spot.index];
    const float scale = 1 / (float)matte->factor;
    return interpolate(matte->result->alpha, spot, scale, scale);
}

/* One of the two clean colours, which shows with that opacity. Colours that are a draft, or not
 * the matte's own, give way to the photo where it shows them alone. */
MATTING_INLINE Float4 clean_at(const Display *display, const MattingImage *clean, Spot spot,
                               float opacity)
{
    const size_t factor = display->coloured->factor;
    if (factor == 1 && display->coloured == display->matte && !is_retouched(display, spot))
        return matting_pixel_vector(clean->pixels[spot.index]);
    const size_t i = spot.y / factor * clean->width + spot.x / factor;
    return mix(matting_pixel_vector(clean->pixels[i]),
               matting_pixel_vector(display->photo->pixels[spot.index]),
               factor == 1 ? floorf(opacity) : opacity * opacity);
}

/* In linear light, as GIMP's Normal mode does it. */
MATTING_INLINE Float4 composite(const Painter *painter, Float4 colour, float alpha, Float4 backdrop)
{
    const float opacity = alpha * matting_clamp_unit(colour[3]);
    if (opacity >= 1)
        return colour;
    return bend(&painter->to_srgb, mix(bend(&painter->to_linear, backdrop),
                                       bend(&painter->to_linear, colour), opacity));
}

MATTING_INLINE Float4 sample(const Painter *painter, Spot spot, Float4 backdrop)
{
    const Display *display = painter->display;
    const Float4 shot = matting_pixel_vector(display->photo->pixels[spot.index]);
    if (painter->view >= VIEW_HINTS)
        return composite(painter, shot, 1, backdrop);
    const float alpha = alpha_at(display, spot);
    if (painter->view == VIEW_MATTE)
        return WHITE * alpha;
    if (painter->view == VIEW_BACKGROUND)
        return composite(painter,
                         clean_at(display, display->coloured->result->background, spot, 1 - alpha),
                         1, backdrop);

    const Float4 subject =
        alpha > 0 && display->is_cut_out && display->coloured
            ? clean_at(display, display->coloured->result->foreground, spot, alpha)
            : shot;
    if (painter->view == VIEW_TINT)
        return mix(mix(composite(painter, shot, 1, backdrop), matting_pixel_vector(display->tint),
                       TINT_WASH),
                   composite(painter, subject, 1, backdrop), alpha);
    if (painter->view == VIEW_BELOW && display->below)
        backdrop = composite(painter, matting_pixel_vector(display->below->pixels[spot.index]), 1,
                             backdrop);
    return alpha > 0 ? composite(painter, subject, alpha, backdrop) : backdrop;
}

static Float4 backdrop_at(const Painter *painter, int x, int y)
{
    switch (painter->view) {
    case VIEW_BLACK:
        return BLACK;
    case VIEW_WHITE:
        return WHITE;
    case VIEW_COLOUR:
        return matting_pixel_vector(painter->display->backdrop);
    default:
        return WHITE * ((x / (CHECK_SIDE * painter->scale) + y / (CHECK_SIDE * painter->scale)) % 2
                            ? DARK_CHECK
                            : LIGHT_CHECK);
    }
}

/* Each guide pushes the colour its own way, so regions that any of them tells apart differ. */
static Float4 tint_by_guides(const Display *display, Spot spot, Float4 colour)
{
    static const Float4 hues[] = {
        {0.6f, 0.1f, -0.6f}, {-0.3f, 0.6f, -0.3f}, {0.3f, 0.3f, 0.4f}, {0.4f, -0.3f, 0.3f}};
    Float4 tint = WHITE * 0.5f;
    for (guint i = 0; i < MIN(display->guides->len, G_N_ELEMENTS(hues)); i++) {
        const MattingPlane *guide = display->guides->pdata[i];
        const float value =
            interpolate(guide, spot, (float)guide->width / (float)display->photo->width,
                        (float)guide->height / (float)display->photo->height);
        tint += (value - 0.5f) * hues[i];
    }
    const Float4 tinted = mix(tint, WHITE * matting_colour_dot(colour, WHITE) / 3, 0.5f);
    /* What goes is darker, so that the user sees which brush a place needs. */
    return tinted * (display->matte ? 0.5f + 0.7f * alpha_at(display, spot) : 1);
}

/* What the hints say there. A stroke adds STROKE_FLAG, since it may be newer than the trimap. */
static int hint_at(const Display *display, double x, double y)
{
    const Spot spot = spot_at(display->photo, x, y);
    const MattingTrimap *trimap = display->trimap;
    const size_t factor = display->trimap_factor;
    if (display->paint->marks[spot.index] != UNPAINTED)
        return display->paint->marks[spot.index] | STROKE_FLAG;
    return trimap ? trimap->marks[spot.y / factor * trimap->width + spot.x / factor]
                  : MATTING_UNKNOWN;
}

/* Strokes as a wash, with a rim so that white shows on white, and what they came to under them. */
static Float4 overlay_hints(const Painter *painter, Point middle, Float4 colour)
{
    const Display *display = painter->display;
    const double x = middle.x, y = middle.y, step = painter->step * painter->scale;
    const Spot spot = spot_at(display->photo, x, y);
    const int hint = hint_at(display, x, y), mark = hint & ~STROKE_FLAG;
    if (painter->view == VIEW_GUIDES)
        colour = tint_by_guides(display, spot, colour);
    else if (display->matte)
        colour = mix(colour, REMOVED, HINTS_WASH * (1 - alpha_at(display, spot)));
    if (hint == MATTING_UNKNOWN || (painter->view == VIEW_GUIDES && !(hint & STROKE_FLAG)))
        return colour;

    const gboolean is_rim =
        hint_at(display, x + step, y) != hint || hint_at(display, x - step, y) != hint ||
        hint_at(display, x, y + step) != hint || hint_at(display, x, y - step) != hint;
    if (mark == MATTING_UNKNOWN)
        return mix(colour, WHITE * 0.5f, is_rim ? 1 : 0);
    return mix(colour, (mark == MATTING_FOREGROUND) != is_rim ? WHITE : BLACK,
               hint & STROKE_FLAG ? STROKE_WASH : HINTS_WASH);
}

/* (x, y) is in the zoomed photo. */
static guint32 shade(const Painter *painter, int x, int y)
{
    const Float4 backdrop = backdrop_at(painter, x, y);
    const double step = painter->step, pitch = step / painter->samples;
    Float4 sum = {0};
    for (int row = 0; row < painter->samples; row++)
        for (int column = 0; column < painter->samples; column++)
            sum += sample(painter,
                          spot_at(painter->display->photo, x * step + (column + 0.5) * pitch,
                                  y * step + (row + 0.5) * pitch),
                          backdrop);

    Float4 colour = sum / (float)(painter->samples * painter->samples);
    if (painter->view == VIEW_HINTS || painter->view == VIEW_GUIDES)
        colour = overlay_hints(painter, (Point){(x + 0.5) * step, (y + 0.5) * step}, colour);
    guint32 packed = 0xff;
    for (int channel = 0; channel < 3; channel++)
        packed = packed << 8 | (guint32)(255 * matting_clamp_unit(colour[channel]) + 0.5f);
    return packed;
}

static ViewMode possible_view(const Display *display)
{
    if (display->view == VIEW_GUIDES)
        return display->guides ? VIEW_GUIDES : VIEW_HINTS;
    if (display->view < VIEW_HINTS && !display->matte)
        return VIEW_HINTS;
    return display->view == VIEW_BACKGROUND && !display->coloured ? VIEW_TINT : display->view;
}

void render(const Display *display, const Viewport *viewport, guint32 *pixels)
{
    const Axis *across = &viewport->x, *down = &viewport->y;
    Painter painter = {display, possible_view(display), .step = 1 / viewport->zoom,
                       .scale = viewport->scale};
    /* A draft should be quick, and is soon replaced. */
    const gboolean is_draft = display->matte && display->matte->factor > 1;
    painter.samples = MIN((int)ceil(painter.step), is_draft ? DRAFT_SAMPLES : MOST_SAMPLES);
    matting_curve_init_to_linear(&painter.to_linear);
    matting_curve_init_to_srgb(&painter.to_srgb);

    memset(pixels, 0, (size_t)across->size * (size_t)down->size * sizeof *pixels);
    const int right = MIN(across->size, viewport_extent(viewport, across) - across->offset);
    const int bottom = MIN(down->size, viewport_extent(viewport, down) - down->offset);
#pragma omp parallel for schedule(dynamic, 16)
    for (int y = MAX(-down->offset, 0); y < bottom; y++)
        for (int x = MAX(-across->offset, 0); x < right; x++)
            pixels[y * across->size + x] = shade(&painter, x + across->offset, y + down->offset);
}
